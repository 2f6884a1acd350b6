//! A page's `data-figure` elements, and the text around them.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::reading::{Reading, Seen};
use crate::render::html::UNBROKEN_CLASS;

/// Elements that stand within a sentence. Any other ends it.
const INLINE: [&[u8]; 7] = [b"span", b"small", b"a", b"b", b"strong", b"em", b"br"];
const UNSEEN: [&[u8]; 3] = [b"style", b"script", b"title"];

pub fn read(bytes: &[u8]) -> Reading {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let mut reader = Reader { page: bytes, ..Reader::default() };
    for Ok(token) in Tokenizer::new_with_emitter(bytes, emitter) {
        match token {
            Token::StartTag(tag) => reader.start_tag(&tag),
            Token::EndTag(tag) => reader.end_tag(&tag.name),
            Token::String(text) => reader.run.push_str(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    reader.end_run();
    reader.reading
}

#[derive(Default)]
struct Reader<'a> {
    page: &'a [u8],
    reading: Reading,
    figure: Element,
    /// What concerns only the edition, and so is no part of the wording.
    imprint: Element,
    unseen: Element,
    /// The text since the last tag. A span that only keeps a line from breaking is not counted as one.
    run: String,
    /// For each open span, whether it is such a one.
    spans: Vec<bool>,
    /// The wording since the last sentence ended.
    sentence: String,
    /// How many line breaks stand before the offset `counted_to`.
    line_breaks: usize,
    counted_to: usize,
}

impl Reader<'_> {
    fn start_tag(&mut self, tag: &StartTag<usize>) {
        let name = &tag.name[..];
        if name == b"span" {
            let is_unbroken = is_unbroken(tag);
            self.spans.push(is_unbroken);
            if is_unbroken {
                return;
            }
        }
        self.end_run();
        for element in [&mut self.figure, &mut self.imprint, &mut self.unseen] {
            element.follow_start(name);
        }
        self.end_sentence_at(name);
        if let Some(id) = tag.attributes.get(&b"data-figure"[..]) {
            let id = String::from_utf8_lossy(id).into_owned();
            let at = self.line_at(tag.span.start);
            self.reading.figures.push(Seen { id: Some(id), at, ..Seen::default() });
            self.add_wording("#");
            self.figure = Element::open(name);
        } else if !self.imprint.is_open() && tag.attributes.contains_key(&b"data-imprint"[..]) {
            self.imprint = Element::open(name);
        } else if UNSEEN.contains(&name) {
            self.unseen = Element::open(name);
        }
    }

    fn end_tag(&mut self, name: &[u8]) {
        if name == b"span" && self.spans.pop() == Some(true) {
            return;
        }
        self.end_run();
        for element in [&mut self.figure, &mut self.imprint, &mut self.unseen] {
            element.follow_end(name);
        }
        self.end_sentence_at(name);
    }

    fn end_run(&mut self) {
        let text = std::mem::take(&mut self.run);
        if self.unseen.is_open() {
            return;
        }
        if self.figure.is_open()
            && let Some(seen) = self.reading.figures.last_mut()
        {
            seen.text.push_str(text.trim());
        } else if !text.trim().is_empty() {
            self.add_wording(text.trim());
            self.reading.prose.push(text);
        }
    }

    fn add_wording(&mut self, text: &str) {
        if !self.imprint.is_open() {
            self.sentence.push_str(text);
        }
    }

    fn end_sentence_at(&mut self, tag: &[u8]) {
        if !INLINE.contains(&tag) && !self.sentence.is_empty() {
            self.reading.wording.push(std::mem::take(&mut self.sentence));
        }
    }

    /// Offsets come in order, so each line break is counted once.
    fn line_at(&mut self, offset: usize) -> usize {
        let offset = offset.clamp(self.counted_to, self.page.len());
        let uncounted = &self.page[self.counted_to..offset];
        self.line_breaks += uncounted.iter().filter(|byte| **byte == b'\n').count();
        self.counted_to = offset;
        self.line_breaks + 1
    }
}

fn is_unbroken(tag: &StartTag<usize>) -> bool {
    let class = tag.attributes.get(&b"class"[..]);
    tag.attributes.len() == 1 && class.is_some_and(|class| &class[..] == UNBROKEN_CLASS.as_bytes())
}

/// An element whose end is awaited. The default is one that has ended.
#[derive(Default)]
struct Element {
    name: Vec<u8>,
    /// How many of its name are open, counting itself.
    depth: usize,
}

impl Element {
    fn open(name: &[u8]) -> Self {
        Self { name: name.to_vec(), depth: 1 }
    }

    fn is_open(&self) -> bool {
        self.depth > 0
    }

    fn follow_start(&mut self, name: &[u8]) {
        if self.is_open() && self.name == name {
            self.depth += 1;
        }
    }

    fn follow_end(&mut self, name: &[u8]) {
        if self.is_open() && self.name == name {
            self.depth -= 1;
        }
    }
}
