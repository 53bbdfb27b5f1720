//! Lemmas as C. Signed arithmetic is meant not to overflow, and where unsigned arithmetic must not wrap it has a cast.

use super::lemma::{Form, Lemma, Literal, Relation};
use crate::term::Terms;
use crate::term::horn::Symbol;

pub fn type_name(bits: u32, signed: bool) -> String {
    match (bits, signed) {
        (8 | 16 | 32 | 64, _) => format!("{}int{bits}_t", if signed { "" } else { "u" }),
        (128, true) => "__int128".into(),
        _ => format!("{}_BitInt({bits})", if signed { "" } else { "unsigned " }),
    }
}

/// Without the parentheses round a name that stands alone, where a comparison binds less tightly.
fn bare(name: &str) -> &str {
    let mut depth = 0;
    let mut outermost = name.chars().filter(|&character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    });
    let is_enclosed = name.starts_with('(') && outermost.nth(1).is_none();
    if is_enclosed && !name.contains(['&', '|', '^', '=']) { &name[1..name.len() - 1] } else { name }
}

pub struct Speller<'a> {
    pub features: &'a [Symbol],
    pub terms: &'a Terms,
}

impl Speller<'_> {
    fn bits(&self, feature: usize) -> u32 {
        self.terms.width(self.features[feature].term)
    }

    /// `cast` goes before the first summand, and before each that is multiplied.
    fn sum(&self, form: &Form, constant: i128, cast: &str) -> String {
        let mut summands = form.0.to_vec();
        crate::base::sort::by_key(&mut summands, |&(feature, coefficient)| (coefficient < 0, feature));
        if let ([(feature, 1)], 0, "") = (&summands[..], constant, cast) {
            return bare(&self.features[*feature].name).into();
        }
        let leads = summands.first().is_none_or(|first| first.1 < 0 && constant > 0);
        let mut text = if leads { constant.to_string() } else { String::new() };
        for (at, &(feature, coefficient)) in summands.iter().enumerate() {
            text += match (text.is_empty(), coefficient < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            if coefficient.abs() > 1 {
                text += &format!("{} * ", coefficient.abs());
            }
            text += if at == 0 || coefficient.abs() > 1 { cast } else { "" };
            let name = &self.features[feature].name;
            text += if name.contains(" * ")
                && !name.contains(['+', '-', '/', '%', '<', '>'])
                && cast.is_empty()
            {
                bare(name)
            } else {
                name
            };
        }
        match constant {
            _ if leads || constant == 0 => text,
            _ => format!("{text} {} {}", if constant < 0 { '-' } else { '+' }, constant.abs()),
        }
    }

    /// What keeps C from wrapping a sum, or from converting a signed feature.
    fn exact_cast(&self, whole: &Form, side: &Form, constant: i128) -> String {
        let wraps = |feature: usize| !self.features[feature].signed && matches!(self.bits(feature), 32 | 64);
        let widest =
            whole.features().filter(|&feature| wraps(feature)).map(|feature| self.bits(feature)).max();
        let is_mixed = whole.features().any(|feature| self.features[feature].signed);
        let is_plain = matches!(side.0[..], [(_, 1)]) && constant == 0;
        match widest.filter(|_| side.features().any(wraps) && (is_mixed || !is_plain)) {
            Some(bits) => format!("({})", type_name(2 * bits, true)),
            None => String::new(),
        }
    }

    pub fn form(&self, form: &Form) -> String {
        self.sum(form, 0, "")
    }

    fn literal(&self, literal: &Literal) -> String {
        let Literal { form, relation, constant } = literal;
        if let ([(flag, coefficient)], true) =
            (&form.0[..], form.features().all(|feature| self.bits(feature) == 1))
        {
            let sample: Vec<i128> = (0..=*flag).map(|_| 1).collect();
            let is_true = Literal {
                form: Form::default().plus(*coefficient, &Form::of(*flag)).unwrap_or_default(),
                ..literal.clone()
            }
            .holds(&sample);
            let name = &self.features[*flag].name;
            return match name.strip_prefix('(').and_then(|name| name.strip_suffix(')')) {
                Some(test) if test.contains(" == ") => {
                    test.replace(" == ", if is_true { " == " } else { " != " })
                }
                _ => format!("{}{name}", if is_true { "" } else { "!" }),
            };
        }
        if let Relation::Congruent(modulus) = *relation {
            let is_unsigned = matches!(form.0[..], [(feature, 1)] if !self.features[feature].signed);
            let (taken, rest) = if is_unsigned { (0, *constant) } else { (*constant, 0) };
            let cast =
                if modulus.is_power_of_two() { String::new() } else { self.exact_cast(form, form, taken) };
            let sum = self.sum(form, -taken, &cast);
            return if sum.contains(' ') {
                format!("({sum}) % {modulus} == {rest}")
            } else {
                format!("{sum} % {modulus} == {rest}")
            };
        }
        let positive = |form: &Form| Form(form.0.iter().copied().filter(|summand| summand.1 > 0).collect());
        let (mut left, mut right, mut constant) = (positive(form), positive(&form.negated()), *constant);
        let mut operator = match relation {
            Relation::AtMost if constant == -1 && !right.0.is_empty() => {
                constant = 0;
                "<"
            }
            Relation::AtMost => "<=",
            Relation::Unequal => "!=",
            _ => "==",
        };
        // The simpler side of an equation comes first, and a constant never stands alone there.
        let weight = |side: &Form| side.0.iter().map(|summand| 1 + usize::from(summand.1 > 1)).sum::<usize>();
        let is_equation = !operator.starts_with('<');
        if left.0.is_empty()
            || is_equation
                && !right.0.is_empty()
                && (weight(&right), right.0[0].0) < (weight(&left), left.0[0].0)
        {
            (left, right, constant) = (right, left, -constant);
            operator = match operator {
                "<" => ">",
                "<=" => ">=",
                same => same,
            };
        }
        let Relation::Wraps(bits) = *relation else {
            let [left, right] = [(left, 0), (right, constant)]
                .map(|(side, constant)| self.sum(&side, constant, &self.exact_cast(form, &side, constant)));
            return format!("{left} {operator} {right}");
        };
        let sides = [(left, 0), (right, constant)].map(|(side, constant)| {
            let is_plain = side.0.is_empty() && constant >> bits == 0
                || matches!(side.0[..], [(feature, 1)] if constant == 0 && !self.features[feature].signed);
            let wraps_by_itself = bits >= 32 && side.features().any(|feature| self.bits(feature) == bits);
            let sum = self.sum(&side, constant, "");
            if is_plain || wraps_by_itself || bits >= 32 && side.0.is_empty() {
                sum
            } else {
                format!("({})({sum})", type_name(bits, false))
            }
        });
        format!("{} == {}", sides[0], sides[1])
    }

    pub fn conjunction(&self, lemmas: &[Lemma]) -> String {
        let clause = |lemma: &Lemma| {
            let literals: Vec<String> = lemma.0.iter().map(|literal| self.literal(literal)).collect();
            match literals.len() {
                0 => "false".into(),
                2.. if lemmas.len() > 1 => format!("({})", literals.join(" || ")),
                _ => literals.join(" || "),
            }
        };
        if lemmas.is_empty() {
            "true".into()
        } else {
            lemmas.iter().map(clause).collect::<Vec<_>>().join(" && ")
        }
    }
}
