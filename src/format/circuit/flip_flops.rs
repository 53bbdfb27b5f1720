//! The flip-flops with an enable or a reset, which Yosys writes into BLIF as `.subckt` with no model.

use super::netlist::{Function, Netlist, Wire};
use crate::base::source::Error;
use smallvec::smallvec;

/// Adds the cell, if it is one such as `$_SDFFE_PN0P_`. Its letters are the polarity of the clock, then that of the
/// reset and its value, then that of the enable. It starts with either value.
pub fn flip_flop<'a>(
    netlist: &mut Netlist<'a, (usize, &'a str)>,
    instance: usize,
    name: &'a str,
    ports: &[(&str, &'a str)],
) -> Option<Result<(), Error>> {
    let (kind, letters) = name.strip_prefix("$_")?.strip_suffix('_')?.split_once('_')?;
    let (clock, reset, enable) = match (kind, letters.as_bytes()) {
        ("DFF", &[clock]) => (clock, None, None),
        ("DFFE", &[clock, enable]) => (clock, None, Some(enable)),
        ("DFF" | "SDFF", &[clock, reset, value]) => (clock, Some((reset, value)), None),
        ("DFFE" | "SDFFE" | "SDFFCE", &[clock, reset, value, enable]) => {
            (clock, Some((reset, value)), Some(enable))
        }
        _ => return None,
    };
    let word = |port: &str| ports.iter().find(|pair| pair.0 == port).map(|pair| pair.1);
    let mut wire = |port, polarity| {
        word(port).map(|word| netlist.wire((instance, word), word).negate_if(polarity == b'N'))
    };
    let (clock, data, output) = (wire("C", clock)?, wire("D", b'P')?, wire("Q", b'P')?);
    let enable = enable.map_or(Some(None), |polarity| wire("E", polarity).map(Some))?;
    let reset =
        reset.map_or(Some(None), |(polarity, value)| Some(Some((wire("R", polarity)?, value == b'1'))))?;

    let enabled = |netlist: &mut Netlist<'a, _>, value: Wire| {
        let choice = || Function::Cover(smallvec!["11-", "0-1"]);
        enable.map_or(value, |enable| netlist.helper(name, choice(), &[enable, value, output]))
    };
    let overridden = |netlist: &mut Netlist<'a, _>, value: Wire| match reset {
        Some((reset, true)) => netlist.helper(name, Function::Or, &[reset, value]),
        Some((reset, false)) => netlist.helper(name, Function::And, &[!reset, value]),
        None => value,
    };
    let next = if kind == "SDFFCE" {
        let value = overridden(netlist, data);
        enabled(netlist, value)
    } else {
        let value = enabled(netlist, data);
        overridden(netlist, value)
    };
    netlist.clock(clock, word("C")?);
    let output = ((instance, word("Q")?), word("Q")?);
    if kind.starts_with('S') || reset.is_none() {
        return Some(netlist.register(output, next, None));
    }
    // An asynchronous reset shows at once, so the register is a signal of its own.
    let stored = (!instance, output.1);
    let shown = netlist.wire(stored, output.1);
    let shown = overridden(netlist, shown);
    Some(
        netlist
            .register((stored, output.1), next, None)
            .and_then(|()| netlist.gate(output, Function::And, false, smallvec![shown])),
    )
}
