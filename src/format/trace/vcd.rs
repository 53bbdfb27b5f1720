//! The value change dump of IEEE 1364, which waveform viewers read. One unit of time is one step.

use crate::machine::{Design, Reading, Role, Signal, Trace};

pub fn write(design: &Design, trace: &Trace) -> String {
    let mut text = String::from("$timescale 1 ns $end\n");
    text.extend(
        trace.loop_start.map(|start| format!("$comment the last step is followed by step {start} $end\n")),
    );
    text += "$scope module top $end\n";
    for (index, signal) in design.signals.iter().enumerate() {
        let kind = match signal.role {
            _ if is_text(signal) => "string",
            Role::Register => "reg",
            _ => "wire",
        };
        text += &format!("$var {kind} {} s{index} {} $end\n", signal.bits.len(), word(&signal.name));
    }
    text += "$upscope $end\n$enddefinitions $end\n";
    let mut shown = vec![None; design.signals.len()];
    for (at, step) in trace.steps.iter().enumerate() {
        text += &format!("#{at}\n");
        let values = design.machine.aig.values(step);
        for (index, signal) in design.signals.iter().enumerate() {
            let value = signal.word(&values);
            if shown[index].as_ref() != Some(&value) {
                text += &match signal.bits.len() {
                    _ if is_text(signal) => format!("s{} s{index}\n", word(&signal.reading.show(&value))),
                    1 => format!("{}s{index}\n", value.to_binary()),
                    _ => format!("b{} s{index}\n", value.to_binary()),
                };
                shown[index] = Some(value);
            }
        }
    }
    text + &format!("#{}\n", trace.steps.len())
}

/// Its bits are not its value, so it is written as a string, as GTKWave and Surfer allow.
fn is_text(signal: &Signal) -> bool {
    !matches!(signal.reading, Reading::From(0) | Reading::Signed | Reading::Truth)
}

/// A name cannot end its declaration, or begin another.
fn word(name: &str) -> String {
    name.replace(|sign: char| sign == '$' || !sign.is_ascii_graphic(), "_")
}
