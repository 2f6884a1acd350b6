//! A page's real form, filled in by its labels and sent as a browser without script would send it.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::served::{Answer, Served};

const BOUNDARY: &str = "nencho-test-boundary";

#[derive(Clone)]
pub struct Form<'a> {
    app: &'a Served,
    is_post: bool,
    action: String,
    controls: Vec<Control>,
    /// The field, the name and the bytes of each chosen file.
    files: Vec<(String, String, Vec<u8>)>,
}

/// An input, a text box, a list or a button.
#[derive(Clone, Default)]
struct Control {
    /// The `type` of an input, or else the element's name.
    kind: String,
    id: String,
    name: String,
    label: String,
    value: String,
    is_checked: bool,
    /// Each with its value and its label.
    options: Vec<(String, String)>,
    /// A button's `formaction`.
    action: String,
}

impl Control {
    fn is_a_box(&self) -> bool {
        ["checkbox", "radio"].contains(&self.kind.as_str())
    }

    fn is_sent(&self) -> bool {
        let is_inert = ["button", "file"].contains(&self.kind.as_str());
        !self.name.is_empty() && !is_inert && (self.is_checked || !self.is_a_box())
    }
}

impl Served {
    /// The form of a page that has a field or a button which goes by `wanted`.
    #[track_caller]
    pub fn form(&self, path: &str, wanted: &str) -> Form<'_> {
        self.form_in(&self.get(path).is(200, &[]), wanted)
    }

    #[track_caller]
    pub fn form_in(&self, page: &Answer, wanted: &str) -> Form<'_> {
        let forms = self.forms_in(page);
        let exact = forms.iter().position(|form| form.exactly(wanted).is_some());
        let found = exact.or(forms.iter().position(|form| form.position(wanted).is_some()));
        let at = found.unwrap_or_else(|| panic!("no form with `{wanted}` in:\n{}", page.text));
        forms[at].clone()
    }

    pub fn forms_in(&self, page: &Answer) -> Vec<Form<'_>> {
        let mut emitter = DefaultEmitter::default();
        emitter.naively_switch_states(true);
        let mut reader = Reader { app: self, forms: Vec::new(), label: None, open: String::new() };
        for Ok(token) in Tokenizer::new_with_emitter(&page.body[..], emitter) {
            match token {
                Token::StartTag(tag) => reader.start(&tag),
                Token::EndTag(tag) => reader.end(&tag.name),
                Token::String(text) => reader.text(&String::from_utf8_lossy(&text)),
                _ => {}
            }
        }
        reader.forms
    }

    /// Says yes to the question that a page asks before it saves.
    #[track_caller]
    pub fn agree(&self, question: &Answer) -> Answer {
        self.form_in(question, "agreed").press("agreed")
    }

    /// The page that a save leads to.
    #[track_caller]
    pub fn follow(&self, answer: &Answer) -> Answer {
        assert_eq!(answer.status, 303, "{}", answer.text);
        let location = answer.text.lines().find_map(|line| line.strip_prefix("location: "));
        let path = location.unwrap().strip_prefix(self.parts().1).unwrap();
        self.get(path.split('#').next().unwrap())
    }
}

impl Form<'_> {
    fn exactly(&self, wanted: &str) -> Option<usize> {
        let mut controls = self.controls.iter();
        controls.position(|own| own.kind != "hidden" && (own.name == wanted || own.label == wanted))
    }

    /// By its name or its label, or else by a part of its label.
    fn position(&self, wanted: &str) -> Option<usize> {
        self.exactly(wanted).or(self.controls.iter().position(|own| own.label.contains(wanted)))
    }

    #[track_caller]
    fn control(&mut self, wanted: &str) -> &mut Control {
        let labels = self.labels();
        let at = self.position(wanted).unwrap_or_else(|| panic!("no `{wanted}` in {labels:?}"));
        &mut self.controls[at]
    }

    /// Of the fields and buttons that a user sees.
    pub fn labels(&self) -> Vec<String> {
        let seen = self.controls.iter().filter(|control| control.kind != "hidden");
        seen.map(|control| control.label.clone()).collect()
    }

    #[track_caller]
    pub fn value(&mut self, field: &str) -> String {
        self.control(field).value.clone()
    }

    /// Types into a field, or chooses from a list by an option's label or value.
    #[track_caller]
    pub fn set(mut self, field: &str, text: &str) -> Self {
        let control = self.control(field);
        control.value = if control.kind == "select" {
            let options = || control.options.iter();
            let exact = options().find(|(value, label)| value == text || label == text);
            let found = exact.or(options().find(|(_, label)| label.contains(text)));
            found.unwrap_or_else(|| panic!("no `{text}` in {:?}", control.options)).0.clone()
        } else {
            text.into()
        };
        self
    }

    #[track_caller]
    pub fn tick(mut self, field: &str, is_on: bool) -> Self {
        let Control { kind, name, .. } = self.control(field).clone();
        for other in self.controls.iter_mut().filter(|own| kind == "radio" && own.name == name) {
            other.is_checked = false;
        }
        self.control(field).is_checked = is_on;
        self
    }

    #[track_caller]
    pub fn attach(mut self, field: &str, file: &str, bytes: impl Into<Vec<u8>>) -> Self {
        let name = self.control(field).name.clone();
        self.files.push((name, file.into(), bytes.into()));
        self
    }

    /// Sends the form by its first button, as the Enter key does.
    #[track_caller]
    pub fn submit(&self) -> Answer {
        self.send(self.controls.iter().find(|control| control.kind == "button").unwrap())
    }

    #[track_caller]
    pub fn press(&self, button: &str) -> Answer {
        let mut buttons = self.clone();
        buttons.controls.retain(|control| control.kind == "button");
        self.send(buttons.control(button))
    }

    fn send(&self, button: &Control) -> Answer {
        let sent = self.controls.iter().filter(|control| control.is_sent());
        let sent = sent.chain(Some(button).filter(|button| !button.name.is_empty()));
        let pairs = Vec::from_iter(sent.map(|own| (&own.name, own.value.replace('\n', "\r\n"))));
        let action = if button.action.is_empty() { &self.action } else { &button.action };
        let action = action.split('#').next().unwrap();
        let path = action.strip_prefix(self.app.parts().1).unwrap_or(action);
        let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(&pairs).finish();
        if !self.is_post {
            return self.app.get(&format!("{}?{query}", path.split('?').next().unwrap()));
        }
        if self.files.is_empty() {
            return self.app.post(path, &query);
        }
        let kind = format!("multipart/form-data; boundary={BOUNDARY}");
        self.app.post_as(path, &kind, &self.multipart(&pairs))
    }

    fn multipart(&self, pairs: &[(&String, String)]) -> Vec<u8> {
        let mut body = Vec::new();
        let mut part = |names: String, bytes: &[u8]| {
            let head = format!("--{BOUNDARY}\r\nContent-Disposition: form-data; {names}\r\n\r\n");
            body.extend([head.as_bytes(), bytes, b"\r\n"].concat());
        };
        for (name, value) in pairs {
            part(format!("name=\"{name}\""), value.as_bytes());
        }
        for (name, file, bytes) in &self.files {
            part(format!("name=\"{name}\"; filename=\"{file}\""), bytes);
        }
        body.extend(format!("--{BOUNDARY}--\r\n").bytes());
        body
    }
}

struct Reader<'a> {
    app: &'a Served,
    forms: Vec<Form<'a>>,
    /// The label that is open, or that waits for its field.
    label: Option<Label>,
    /// The element whose text is being read.
    open: String,
}

#[derive(Default)]
struct Label {
    /// Its `for`, which is empty where it holds its field.
    field: String,
    text: String,
}

impl Reader<'_> {
    fn start(&mut self, tag: &StartTag<()>) {
        let text = |name: &str| {
            tag.attributes.get(name.as_bytes()).map(|it| String::from_utf8_lossy(it).into_owned())
        };
        let element = String::from_utf8_lossy(&tag.name).into_owned();
        match element.as_str() {
            "form" => self.forms.push(Form {
                app: self.app,
                is_post: text("method").as_deref() == Some("post"),
                action: text("action").unwrap_or_default(),
                controls: Vec::new(),
                files: Vec::new(),
            }),
            "label" => {
                let field = text("for").unwrap_or_default();
                self.label = Some(Label { field, text: String::new() });
            }
            "option" => {
                let list = self.last_control().unwrap();
                let value = text("value").unwrap_or_default();
                if list.options.is_empty() || text("selected").is_some() {
                    list.value = value.clone();
                }
                list.options.push((value, String::new()));
            }
            "input" | "select" | "textarea" | "button" => {
                if text("disabled").is_some() || text("type").as_deref() == Some("button") {
                    return;
                }
                let kind = text("type").filter(|_| element == "input").unwrap_or(element.clone());
                let id = text("id").unwrap_or_default();
                let waiting = self.label.take_if(|label| !id.is_empty() && label.field == id);
                let label = waiting.map(|label| squeezed(&label.text)).or(text("aria-label"));
                let usual = if kind == "checkbox" { "on" } else { "" };
                let control = Control {
                    name: text("name").unwrap_or_default(),
                    label: label.unwrap_or_default(),
                    value: text("value").unwrap_or(usual.into()),
                    is_checked: text("checked").is_some(),
                    options: Vec::new(),
                    action: text("formaction").unwrap_or_default(),
                    kind,
                    id,
                };
                let Some(form) = self.forms.last_mut() else { return };
                form.controls.push(control);
            }
            _ => return,
        }
        if !["form", "input"].contains(&element.as_str()) {
            self.open = element;
        }
    }

    fn end(&mut self, element: &[u8]) {
        if element == self.open.as_bytes() {
            self.open.clear();
        }
        if element != b"label" {
            return;
        }
        let Some(label) = self.label.take() else { return };
        match self.last_control().filter(|own| label.field.is_empty() || own.id == label.field) {
            Some(control) => control.label = squeezed(&label.text),
            None => self.label = Some(label),
        }
    }

    fn text(&mut self, text: &str) {
        let open = self.open.clone();
        if let Some(label) = self.label.as_mut().filter(|_| open == "label") {
            return label.text.push_str(text);
        }
        let Some(control) = self.last_control() else { return };
        match open.as_str() {
            "option" => control.options.last_mut().unwrap().1 += &squeezed(text),
            "textarea" => control.value += text,
            "button" => control.label += &squeezed(text),
            _ => {}
        }
    }

    fn last_control(&mut self) -> Option<&mut Control> {
        self.forms.last_mut()?.controls.last_mut()
    }
}

fn squeezed(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}
