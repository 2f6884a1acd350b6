//! The XML parts of a zipped workbook, read within fixed limits.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Display;
use std::io;
use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::foreign::Foreign;
use super::limit::Limit;
use super::workbook::damaged;
use crate::problem::{Place, Problem};

/// A step through an XML part. Names have no prefix, and an empty element starts and ends.
pub enum Xml<'a> {
    Start(&'a str, Attributes<'a>),
    End(&'a str),
    Text(&'a str),
}

pub struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    /// By its name without a prefix.
    pub fn get(&self, name: &str) -> Option<String> {
        let attribute = self
            .0
            .attributes()
            .with_checks(false)
            .flatten()
            .find(|attribute| attribute.key.local_name().as_ref() == name)?;
        attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok().map(Cow::into_owned)
    }

    pub fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|found| found == value)
    }

    pub fn is_true(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.get(name)?.parse::<u32>().ok().map(|number| number as usize)
    }
}

/// An .xlsx or .ods file.
pub struct Zipped<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// Each part's index in the archive.
    parts: HashMap<String, usize>,
    pub name: &'a str,
}

impl<'a> Zipped<'a> {
    /// Really unpacks each part, since the sizes that an archive declares can be false.
    pub fn open(bytes: &'a [u8], name: &'a str) -> Result<Self, Problem> {
        let damaged = |error: &dyn Display| damaged(name, ".xlsx", error);
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
        if let Some(kind) = Foreign::by_parts(|part| archive.index_for_name(part).is_some()) {
            return Err(kind.refusal(name));
        }
        Limit::Parts.admit(archive.len(), || Place::file(name))?;
        let mut parts = HashMap::new();
        let mut total = 0;
        for at in 0..archive.len() {
            let part = archive.by_index(at).map_err(|error| damaged(&error))?;
            parts.insert(key(&String::from_utf8_lossy(part.name_raw())), at);
            let mut part = part.take(Limit::Unpacked.most() as u64 + 1);
            total += io::copy(&mut part, &mut io::sink()).map_err(|error| damaged(&error))?;
            Limit::Unpacked.admit(total as usize, || Place::file(name))?;
        }
        Ok(Self { archive, parts, name })
    }

    pub fn has(&self, part: &str) -> bool {
        self.parts.contains_key(&key(part))
    }

    /// Streams a part through `each`. One that is absent has no events.
    pub fn read(
        &mut self,
        part: &str,
        mut each: impl FnMut(Xml) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let Some(at) = self.parts.get(&key(part)) else { return Ok(()) };
        let kind = if part == "content.xml" { ".ods" } else { ".xlsx" };
        let file = self.archive.by_index(*at).map_err(|error| damaged(self.name, kind, &error))?;
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(file));
        let mut buffer = Vec::new();
        // Checking them would keep every open element's name.
        reader.config_mut().check_end_names = false;
        loop {
            buffer.clear();
            let event = reader.read_event_into(&mut buffer);
            match event.map_err(|error| damaged(self.name, kind, &error))? {
                Event::Start(tag) => each(Xml::Start(tag.local_name().as_ref(), Attributes(&tag)))?,
                Event::Empty(tag) => {
                    each(Xml::Start(tag.local_name().as_ref(), Attributes(&tag)))?;
                    each(Xml::End(tag.local_name().as_ref()))?;
                }
                Event::End(tag) => each(Xml::End(tag.local_name().as_ref()))?,
                Event::Text(text) => each(Xml::Text(&text))?,
                Event::CData(text) => each(Xml::Text(&text))?,
                Event::GeneralRef(name) => each(Xml::Text(
                    &quick_xml::escape::unescape(&format!("&{};", &*name)).unwrap_or_default(),
                ))?,
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }
}

/// Case does not count in a part's name, and some programs write it as a path of Windows.
fn key(part: &str) -> String {
    part.replace('\\', "/").trim_start_matches('/').to_lowercase()
}
