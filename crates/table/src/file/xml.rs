//! Simple XML, as the JSON that says the same. Attributes and child elements become fields, and
//! elements that repeat become a list. No entity is expanded but the standard's own five.

use anyhow::{Context, Result, bail, ensure};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use serde_json::map::Entry;
use serde_json::{Map, Value};

use super::json::check_shape;

/// An element that is still open.
#[derive(Default)]
struct Element {
    name: String,
    fields: Map<String, Value>,
    text: String,
}

/// There may be several elements at the top, as `wevtutil` writes them.
pub fn parse(text: &str) -> Result<Value> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut parents, mut open, mut parts) = (Vec::new(), Element::default(), 0);
    loop {
        let event = reader.read_event().with_context(|| {
            let before = text.as_bytes().iter().take(reader.error_position() as usize);
            format!("it is not sound XML at line {}", before.filter(|&&b| b == b'\n').count() + 1)
        })?;
        match event {
            Event::Start(start) => {
                parts += 1;
                check_shape(parents.len() + 1, parts)?;
                parents.push(std::mem::replace(&mut open, Element::new(&start)?));
            }
            Event::End(_) => {
                let Some(parent) = parents.pop() else { bail!("it is not sound XML") };
                let child = std::mem::replace(&mut open, parent);
                open.adopt(child);
            }
            Event::Text(text) => open.text.push_str(&text),
            Event::CData(text) => open.text.push_str(&text),
            Event::GeneralRef(name) => {
                let written = format!("&{};", &*name);
                open.text.push_str(unescape(&written).as_deref().unwrap_or(&written));
            }
            Event::Eof => break,
            _ => {}
        }
    }
    ensure!(parents.is_empty(), "it is not whole XML: <{}> is never closed", open.name);
    Ok(Value::Object(open.fields))
}

impl Element {
    fn new(start: &BytesStart) -> Result<Self> {
        let mut element = Self { name: start.local_name().into_inner().into(), ..Self::default() };
        for attribute in start.attributes().with_checks(false) {
            let attribute =
                attribute.with_context(|| format!("<{}> is not sound", element.name))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            if attribute.key.as_namespace_binding().is_none() {
                let name = attribute.key.local_name().into_inner();
                element.fields.insert(name.into(), value.unwrap_or(attribute.value).into());
            }
        }
        Ok(element)
    }

    fn adopt(&mut self, Self { name, mut fields, text }: Self) {
        let text = Value::from(text.trim());
        // <Data Name="LogonType">2</Data> is a field called LogonType.
        let is_generic = ["data", "field", "property"].contains(&&*name.to_lowercase());
        let label = fields.get("Name").or(fields.get("name")).and_then(Value::as_str);
        let (name, value) = match label.filter(|_| is_generic && fields.len() <= 2) {
            Some(label) if text != "" || fields.len() == 1 => (label.into(), text),
            _ if fields.is_empty() => (name, text),
            _ => {
                if text != "" {
                    fields.insert(name.clone(), text);
                }
                (name, Value::Object(fields))
            }
        };
        match self.fields.entry(name) {
            Entry::Vacant(place) => drop(place.insert(value)),
            Entry::Occupied(mut place) => match place.get_mut() {
                Value::Array(list) => list.push(value),
                first => *first = Value::Array(vec![first.take(), value]),
            },
        }
    }
}
