//! A page's `data-figure` elements, and the text around them.

use html5gum::{DefaultEmitter, Token, Tokenizer};

use super::reading::{Reading, Seen};

/// Elements that stand within a sentence. Any other ends it.
const INLINE: [&[u8]; 7] = [b"span", b"small", b"a", b"b", b"strong", b"em", b"br"];
const UNSEEN: [&[u8]; 3] = [b"style", b"script", b"title"];

/// An element whose end is awaited, and how many of its name are open.
struct Open(Vec<u8>, usize);

impl Open {
    /// Follows a start (+1) or end (−1) tag, and empties the slot when the element ends.
    fn follow(slot: &mut Option<Self>, name: &[u8], step: isize) {
        let Some(open) = slot.as_mut().filter(|open| open.0 == name) else { return };
        open.1 = open.1.saturating_add_signed(step);
        slot.take_if(|open| open.1 == 0);
    }
}

pub fn read(bytes: &[u8]) -> Reading {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let mut reading = Reading::default();
    let (mut figure, mut imprint, mut unseen) = (None::<Open>, None::<Open>, None::<Open>);
    let (mut sentence, mut line, mut counted) = (String::new(), 1, 0);
    for Ok(token) in Tokenizer::new_with_emitter(bytes, emitter) {
        let (name, step) = match &token {
            Token::StartTag(tag) => (&tag.name[..], 1),
            Token::EndTag(tag) => (&tag.name[..], -1),
            Token::String(text) if unseen.is_none() => {
                let text = String::from_utf8_lossy(text);
                match reading.figures.last_mut().filter(|_| figure.is_some()) {
                    Some(seen) => seen.text.push_str(text.trim()),
                    None if text.trim().is_empty() => {}
                    None => {
                        sentence.extend(imprint.is_none().then(|| text.trim()));
                        reading.prose.push(text.into_owned());
                    }
                }
                continue;
            }
            _ => continue,
        };
        for slot in [&mut figure, &mut imprint, &mut unseen] {
            Open::follow(slot, name, step);
        }
        if !INLINE.contains(&name) && !sentence.is_empty() {
            reading.wording.push(std::mem::take(&mut sentence));
        }
        let Token::StartTag(tag) = &token else { continue };
        let open = || Some(Open(name.to_vec(), 1));
        if let Some(id) = tag.attributes.get(&b"data-figure"[..]) {
            let start = tag.span.start.clamp(counted, bytes.len());
            line += bytes[std::mem::replace(&mut counted, start)..start]
                .iter()
                .filter(|byte| **byte == b'\n')
                .count();
            reading.figures.push(Seen {
                id: Some(String::from_utf8_lossy(id).into_owned()),
                at: line,
                ..Seen::default()
            });
            sentence.extend(imprint.is_none().then_some('#'));
            figure = open();
        } else if imprint.is_none() && tag.attributes.contains_key(&b"data-imprint"[..]) {
            imprint = open();
        } else if UNSEEN.contains(&name) {
            unseen = open();
        }
    }
    reading
}
