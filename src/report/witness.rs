//! A witness as C would write it: the scalars of a model, put together again as strings, structs and arrays.

use super::evidence::{Binding, Input, Model};
use crate::base::float::Format;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// An array of so few scalars is shown whole if any of them matters.
const SMALL_ARRAY: usize = 16;
/// A longer initialiser is broken into lines, and left out of a sentence.
const LINE_CHARACTERS: usize = 64;
const NUMBERS_ON_A_LINE: usize = 8;

/// What some scalars are the parts of.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    /// All its scalars are inputs, so those that an initialiser leaves out can be 0.
    Variable(String),
    /// Only the scalars that were read are inputs.
    Read(String),
    /// The same, of the elements that this pointer points at.
    Pointee(String),
    /// It is told in words, with a verb and its participle.
    Told(String, [&'static str; 2]),
}

pub(crate) struct Scalar {
    pub input: Input,
    pub text: String,
    pub subject: Subject,
    /// What follows the subject's name, as in `[2].x`.
    pub path: String,
    /// It is an element of an array of plain `char`.
    pub is_character: bool,
    pub matters: bool,
}

impl Scalar {
    /// For an input whose name is that of a variable and a path in it.
    pub fn of_variable(input: Input, text: String, matters: bool) -> Scalar {
        let (name, path) = input.name.split_at(input.name.find(['[', '.']).unwrap_or(input.name.len()));
        let is_character = input.type_name == "char" && path.ends_with(']');
        Scalar {
            subject: Subject::Variable(name.into()),
            path: path.into(),
            is_character,
            input,
            text,
            matters,
        }
    }

    fn character(&self) -> Option<u8> {
        self.text.parse::<i16>().ok().filter(|_| self.is_character).map(|code| code as u8)
    }
}

/// The fields of a float of so many bits that is written so.
pub(crate) fn encoding(text: &str, bits: u32) -> Option<String> {
    let format = [Format::SINGLE, Format::DOUBLE, Format::X87].into_iter().find(|own| own.bits() == bits)?;
    let binary = format.parse(text)?.to_binary();
    let fraction = (bits - format.stored_bits()) as usize;
    Some(format!("{} {} {}", &binary[..1], &binary[1..fraction], &binary[fraction..]))
}

/// A scalar, or else the members or the elements that hold some.
#[derive(Default)]
struct Node<'a> {
    scalar: Option<&'a Scalar>,
    members: Vec<(&'a str, Node<'a>)>,
    elements: BTreeMap<u64, Node<'a>>,
    scalars: usize,
    mattering: usize,
}

impl<'a> Node<'a> {
    fn insert(&mut self, path: &'a str, scalar: &'a Scalar) {
        self.scalars += 1;
        self.mattering += usize::from(scalar.matters);
        let next = path.char_indices().skip(1).find(|(_, sign)| ['[', '.'].contains(sign));
        let (step, rest) = path.split_at(next.map_or(path.len(), |(at, _)| at));
        if step.is_empty() {
            self.scalar = Some(scalar);
        } else if let Ok(index) = step.trim_matches(['[', ']']).parse() {
            self.elements.entry(index).or_default().insert(rest, scalar);
        } else {
            let at = self.members.iter().rposition(|member| member.0 == step).unwrap_or_else(|| {
                self.members.push((step, Node::default()));
                self.members.len() - 1
            });
            self.members[at].1.insert(rest, scalar);
        }
    }

    fn has_no_gaps(&self) -> bool {
        self.elements
            .last_key_value()
            .is_some_and(|(&last, _)| last as u128 + 1 == self.elements.len() as u128)
    }

    /// Whether its elements are listed in order, with no indices.
    fn is_dense(&self, is_whole: bool) -> bool {
        self.has_no_gaps() && (is_whole || self.scalars <= SMALL_ARRAY || 2 * self.mattering >= self.scalars)
    }
}

/// Writes the initialiser of one subject.
struct Writer<'a> {
    /// Whether a string stands for any zeros after its end too.
    is_zero_filled: bool,
    /// Of each number of a grid.
    columns: usize,
    shown: Vec<&'a Scalar>,
}

impl<'a> Writer<'a> {
    fn string(&mut self, node: &Node<'a>) -> Option<String> {
        let scalars: Vec<&Scalar> = node.elements.values().map(|node| node.scalar).collect::<Option<_>>()?;
        let bytes: Vec<u8> = scalars.iter().map(|scalar| scalar.character()).collect::<Option<_>>()?;
        let mut text = bytes.strip_suffix(&[0]).filter(|_| node.has_no_gaps())?;
        while let (Some(shorter), true) = (text.strip_suffix(&[0]), self.is_zero_filled) {
            text = shorter;
        }
        // A few characters far into a buffer read better by their indices.
        if text.iter().filter(|&&byte| byte == 0).count() > SMALL_ARRAY / 2 {
            return None;
        }
        self.shown.extend(&scalars[..=text.len()]);
        Some(quoted(text, '"'))
    }

    /// With `is_whole`, also the elements that do not matter.
    fn value(&mut self, node: &Node<'a>, is_whole: bool) -> String {
        if let Some(scalar) = node.scalar {
            self.shown.push(scalar);
            return match scalar.character() {
                Some(byte @ b' '..=b'~') => quoted(&[byte], '\''),
                _ => format!("{:>1$}", scalar.text, self.columns),
            };
        }
        self.string(node).unwrap_or_else(|| format!("{{ {} }}", self.parts(node, is_whole).join(", ")))
    }

    fn parts(&mut self, node: &Node<'a>, is_whole: bool) -> Vec<String> {
        if node.is_dense(is_whole) {
            return node.elements.values().map(|element| self.value(element, true)).collect();
        }
        let members = node.members.iter().map(|(name, member)| (name.to_string(), member));
        let elements = node.elements.iter().map(|(index, element)| (format!("[{index}]"), element));
        let wanted = members.chain(elements).filter(|(_, part)| is_whole || part.mattering > 0);
        wanted.map(|(step, part)| format!("{step} = {}", self.value(part, is_whole))).collect()
    }

    /// A grid, and what is too long for a line, takes several.
    fn initialiser(&mut self, node: &Node<'a>) -> String {
        let line = self.value(node, false);
        let has_rows = node.elements.values().all(|row| !row.elements.is_empty());
        let is_grid = has_rows && node.elements.len() > 1 && node.is_dense(false);
        if !line.starts_with('{') || !is_grid && line.len() <= LINE_CHARACTERS {
            return line;
        }
        let is_list = node.is_dense(false) && node.elements.values().all(|element| element.scalar.is_some());
        let widest = self.shown.drain(..).map(|scalar| scalar.text.len()).max();
        self.columns = widest.filter(|_| is_grid || is_list).unwrap_or(0);
        let parts = self.parts(node, false);
        let lines = parts.chunks(if is_list { NUMBERS_ON_A_LINE } else { 1 });
        format!("{{\n{}}}", lines.map(|line| format!("  {},\n", line.join(", "))).collect::<String>())
    }
}

/// A backtick is escaped too, since in a sentence it would begin code.
fn quoted(bytes: &[u8], quote: char) -> String {
    let mut text = String::from(quote);
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'\n' => text += "\\n",
            b'\t' => text += "\\t",
            b'\r' => text += "\\r",
            _ if byte == b'\\' || byte == quote as u8 => text.extend(['\\', byte.into()]),
            b' '..=b'~' if byte != b'`' => text.push(byte.into()),
            _ if bytes.get(at + 1).is_some_and(u8::is_ascii_digit) => text += &format!("\\{byte:03o}"),
            _ => text += &format!("\\{byte:o}"),
        }
    }
    text.push(quote);
    text
}

fn bind(subject: &Subject, root: &Node) -> Binding {
    let is_pointer = matches!(subject, Subject::Pointee(_) | Subject::Told(..));
    let only = root.elements.get(&0).filter(|_| is_pointer && root.elements.len() == 1);
    let record = only.filter(|only| !only.members.is_empty());
    let is_zero_filled = matches!(subject, Subject::Variable(_) | Subject::Told(..));
    let mut writer = Writer { is_zero_filled, columns: 0, shown: Vec::new() };
    let mut value = writer.initialiser(record.unwrap_or(root));
    let (name, [verb, participle]) = match (subject, &writer.shown[..]) {
        (Subject::Told(name, verbs), _) => (name.clone(), *verbs),
        // One part alone goes by its own name.
        (_, [only]) if value.starts_with('{') => {
            value = only.text.clone();
            let name = &only.input.name;
            (if record.is_some() { name.replacen("[0].", "->", 1) } else { name.clone() }, ["="; 2])
        }
        (Subject::Pointee(name), _) if record.is_some() => (format!("*{name}"), ["="; 2]),
        (Subject::Variable(name) | Subject::Read(name) | Subject::Pointee(name), _) => {
            (name.clone(), ["="; 2])
        }
    };
    let is_short = root.scalar.is_some() || value.len() <= LINE_CHARACTERS && !value.contains('\n');
    let float = writer.shown.first().filter(|first| writer.shown.len() == 1 && first.input.float);
    Binding {
        phrase: format!("{name} {participle} {}", if is_short { &value } else { "{ ... }" }),
        text: format!("{name} {verb} {value}"),
        inputs: writer.shown.iter().map(|scalar| scalar.input.name.clone()).collect(),
        encoding: float.and_then(|float| encoding(&float.text, float.input.bits)),
    }
}

/// One for each subject that matters, in order of appearance.
pub(crate) fn bindings(scalars: &[Scalar]) -> Vec<Binding> {
    let (mut positions, mut roots) = (FxHashMap::default(), Vec::new());
    for scalar in scalars {
        let at = *positions.entry(&scalar.subject).or_insert_with(|| {
            roots.push((&scalar.subject, Node::default()));
            roots.len() - 1
        });
        roots[at].1.insert(&scalar.path, scalar);
    }
    roots.iter().filter(|(_, root)| root.mattering > 0).map(|(subject, root)| bind(subject, root)).collect()
}

/// None where the model says the same, as it does when all its inputs are plain integers.
pub(crate) fn witness(scalars: &[Scalar]) -> Option<Vec<Binding>> {
    let is_plain = |scalar: &Scalar| {
        let is_told = matches!(scalar.subject, Subject::Told(..));
        scalar.matters && scalar.path.is_empty() && !scalar.input.float && !is_told
    };
    (!scalars.iter().all(is_plain)).then(|| bindings(scalars))
}

/// For a model of variables with no run, so that all of it counts.
pub(super) fn of_model(inputs: &[Input], model: &Model) -> Option<Vec<Binding>> {
    let scalar =
        |input: &Input| Some(Scalar::of_variable(input.clone(), model.get(&input.name)?.clone(), true));
    witness(&inputs.iter().filter_map(scalar).collect::<Vec<_>>())
}
