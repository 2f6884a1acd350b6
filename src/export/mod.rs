//! Published prices for a billing system, a web page or an e-mail, from the editions' records alone.

mod account;
mod encoding;
mod issued;
mod movement;
mod old_names;
mod prices;
mod table;

use tera::{Context, Tera};

use self::account::Account;
pub use self::encoding::shift_jis;
pub use self::issued::Issued;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Csv,
    Html,
    Text,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Html => "html",
            Self::Text => "txt",
        }
    }

    pub fn write(self, notices: &[Issued]) -> String {
        match self {
            Self::Csv => table::csv(notices),
            Self::Html => filled("fragment.html", include_str!("fragment.html"), notices),
            Self::Text => filled("mail.txt", include_str!("mail.txt"), notices),
        }
    }
}

/// The template filled in for each notice, with an empty line between them.
fn filled(name: &str, template: &str, notices: &[Issued]) -> String {
    const BUILT_IN: &str = "a built-in template fits every account";
    let mut tera = Tera::new();
    tera.autoescape_on([".html"]);
    tera.add_raw_templates([(name, template.replace('\r', ""))]).expect(BUILT_IN);
    let mut texts = Vec::new();
    for notice in notices {
        let context = Context::from_serialize(&Account::of(notice)).expect(BUILT_IN);
        let text = tera.render(name, &context).expect(BUILT_IN);
        texts.push(format!("{}\n", text.trim()));
    }
    texts.join("\n")
}
