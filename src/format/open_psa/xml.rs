//! An XML document as a flat list of its elements. No entity is resolved but the five that XML defines.

use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::format::text::quoted;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

const MAX_ELEMENTS: usize = 2_000_000;
const ELEMENT_WORK: u64 = 400;
/// These only describe their parents, so they are left out.
const REMARKS: [&str; 2] = ["label", "attributes"];

pub struct Element {
    pub tag: String,
    /// Of its opening tag.
    pub span: Span,
    pub children: Vec<usize>,
    attributes: Vec<(String, String)>,
}

impl Element {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|pair| pair.0 == key).map(|pair| &*pair.1)
    }

    pub fn require(&self, key: &str) -> Result<&str, Error> {
        self.get(key).ok_or_else(|| self.error(&format!("needs the attribute `{key}`")))
    }

    /// `what` follows the tag in the message.
    pub fn error(&self, what: &str) -> Error {
        Error::at(self.span, format!("{} {what}", quoted(&self.tag)))
    }
}

/// The root is first.
pub fn read(text: &str, budget: &Budget) -> Result<Vec<Element>, Error> {
    let skipped = text.len() - text.trim_start_matches('\u{feff}').len();
    let (mut reader, mut elements, mut open) =
        (Reader::from_str(&text[skipped..]), Vec::<Element>::new(), Vec::new());
    let place = |position: u64| {
        (0..=text.len().min(skipped + position as usize)).rfind(|&at| text.is_char_boundary(at))
    };
    let span = |start, end| Span::new(place(start).unwrap_or(0), place(end).unwrap_or(0));
    loop {
        budget.spend(ELEMENT_WORK)?;
        let start = reader.buffer_position();
        let (tag, is_empty) = match reader.read_event() {
            Ok(Event::Start(tag)) => (tag, false),
            Ok(Event::Empty(tag)) => (tag, true),
            Ok(Event::End(_)) => {
                open.pop();
                continue;
            }
            Ok(Event::GeneralRef(_))
                if !open.iter().rev().take(1).any(|&at: &usize| elements[at].tag == "label") =>
            {
                return Err(Error::at(span(start, reader.buffer_position()), "entities are not resolved"));
            }
            Ok(Event::Eof) => break,
            Ok(_) => continue,
            Err(error) => {
                return Err(malformed(span(reader.error_position(), reader.buffer_position()), &error));
            }
        };
        let (element, at) = (element(&tag, span(start, reader.buffer_position()))?, elements.len());
        match open.last() {
            _ if at == MAX_ELEMENTS => {
                return Err(Error::limit(MAX_ELEMENTS, "elements").with_span(element.span));
            }
            Some(&parent) if !REMARKS.contains(&&*element.tag) => elements[parent].children.push(at),
            None if at > 0 => return Err(element.error("is outside the root element")),
            _ => {}
        }
        elements.push(element);
        open.extend((!is_empty).then_some(at));
    }
    match open.last() {
        Some(&at) => Err(elements[at].error("is never closed")),
        None if elements.is_empty() => Err(Error::new("expected `<opsa-mef>`")),
        None => Ok(elements),
    }
}

fn element(tag: &BytesStart, span: Span) -> Result<Element, Error> {
    let mut attributes = Vec::new();
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(|error| malformed(span, &error))?;
        let value =
            attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(span, &error))?;
        attributes.push((attribute.key.into_inner().into(), value.trim().into()));
    }
    Ok(Element { tag: tag.name().into_inner().into(), span, children: Vec::new(), attributes })
}

fn malformed(span: Span, error: &dyn std::fmt::Display) -> Error {
    Error::at(span, format!("this is not XML: {error}"))
}
