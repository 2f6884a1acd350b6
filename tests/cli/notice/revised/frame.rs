//! The frame on a revision's first page, as its reader sees it.

use crate::support::Ws;

/// The words of the sentences that a frame has whatever changes.
const STANDING: [&str; 4] = ["対象：", "に応じて変動", "に連動しません", "モデルケース"];

/// Its list items, without markup, white space or the commas of numbers.
#[derive(Debug)]
pub struct Frame(pub Vec<String>);

impl Frame {
    /// Of the notice in a folder under `output`.
    pub fn of(ws: &Ws, folder: &str) -> Self {
        let page = ws.read(&format!("output/{folder}/index.html"));
        let (_, rest) = page.split_once(r#"<section class="framed">"#).unwrap();
        let (frame, _) = rest.split_once("</section>").unwrap();
        let items = frame.split("<li").skip(1).map(|item| item.split_once("</li>").unwrap().0);
        Self(items.map(plain).collect())
    }

    /// The sentences that claim a change of terms.
    pub fn changes(&self) -> Vec<&str> {
        let is_standing = |item: &str| STANDING.iter().any(|words| item.contains(words));
        let items = self.0.iter().map(String::as_str);
        items.filter(|item| !is_standing(item) && !item.starts_with("調整単価は")).collect()
    }

    pub fn has(&self, words: &[impl AsRef<str>]) -> bool {
        self.0.iter().any(|item| holds_in_order(item, words))
    }

    /// Asserts that one item holds these words, in this order.
    #[track_caller]
    pub fn says(&self, words: &[&str]) -> &Self {
        assert!(self.has(words), "no {words:?} in {self:#?}");
        self
    }
}

pub fn holds_in_order(text: &str, words: &[impl AsRef<str>]) -> bool {
    let rest = words.iter().try_fold(text, |rest, word| Some(rest.split_once(word.as_ref())?.1));
    rest.is_some()
}

/// `markup` starts within a tag.
fn plain(markup: &str) -> String {
    let texts = markup.split('<').map(|piece| piece.split_once('>').unwrap().1);
    texts.flat_map(str::split_whitespace).collect::<String>().replace(',', "")
}
