//! Reads the equations of one section of a page, as texts without white space.

const MARK: &str = "【今回】";
const CONDITIONS: &str = "条件";
/// What stands for the price, whose name no other equation reads.
const PRICE: char = '単';

#[derive(Debug, Default)]
pub struct Equation {
    pub name: char,
    /// The right side in names, unless there are cases.
    pub formula: Option<String>,
    /// The head of the cases.
    pub subject: String,
    pub cases: Vec<Case>,
    /// The words on the rounding, if there is one.
    pub rounding: String,
    pub numbers: Option<String>,
    pub result: String,
}

#[derive(Debug)]
pub struct Case {
    pub name: String,
    pub formula: String,
    pub is_marked: bool,
}

impl Equation {
    pub fn kind(&self) -> &'static str {
        match &self.formula {
            Some(formula) if formula.contains('の') => "choice",
            Some(_) => "arithmetic",
            None if self.subject == CONDITIONS => "conditions",
            None => "ranges",
        }
    }

    /// Whether several edges may stand in another order in another month.
    pub fn has_a_moving_edge(&self) -> bool {
        let moves = |c| c == '甲' || ('①'..='⑳').contains(&c);
        self.kind() == "ranges"
            && self.cases.len() > 2
            && self.cases.iter().any(|case| case.name.contains(moves))
    }

    fn read_line_of_table(&mut self, line: &str) {
        let (left, right) = line.split_once("</th>").unwrap();
        let (left, right) = (text(left), text(right));
        if self.subject.is_empty() {
            self.subject = left;
            self.rounding = without_rounding(&right).1.into();
        } else {
            let is_marked = left.ends_with(MARK);
            self.cases.push(Case { name: left.replace(MARK, ""), formula: right, is_marked });
        }
    }

    /// `NAME ＝ names ＝ numbers ＝ result`, of which the price's line has only the first two.
    fn read_paragraph(&mut self, line: &str) {
        let (line, rounding) = without_rounding(line);
        let mut sides = line.split('＝');
        let name = sides.next().unwrap();
        self.name = if name.ends_with("単価") { PRICE } else { name.parse().expect(line) };
        self.rounding = rounding.into();
        if self.cases.is_empty() {
            self.formula = sides.next().map(Into::into);
        }
        self.read_calculation(sides);
    }

    fn read_calculation<'a>(&mut self, mut sides: impl DoubleEndedIterator<Item = &'a str>) {
        self.result = sides.next_back().unwrap_or_default().replace("円/kWh", "");
        self.numbers = sides.next().map(Into::into);
    }
}

pub fn equations(html: &str, heading: &str) -> Vec<Equation> {
    let mut sections = html.split("<h2").filter_map(|section| section.split_once("</h2>"));
    let (_, section) = sections.find(|(title, _)| text(&format!("<{title}")) == heading).unwrap();
    let mut equations = Vec::new();
    let mut equation = Equation::default();
    for block in section.split_inclusive("</tr>").flat_map(|part| part.split_inclusive("</p>")) {
        if let Some((_, calculation)) = block.split_once("<p class=\"formula\">") {
            equation.read_calculation(text(&without_labels(calculation)).split('＝'));
            equations.push(equation);
            return equations;
        }
        if block.ends_with("</tr>") {
            equation.read_line_of_table(&block[block.rfind("<tr").unwrap()..]);
        } else if block.contains("<p class=\"lead\">") {
            equation.read_paragraph(&text(block));
        }
        if !equation.result.is_empty() {
            equations.push(std::mem::take(&mut equation));
        }
    }
    panic!("no price in {section}")
}

/// The text before a closing bracket on a rounding, and the words within it.
fn without_rounding(text: &str) -> (&str, &str) {
    let endings = ["四捨五入）", "切り上げ）", "切り捨て）", "丸め）"];
    match text.rsplit_once('（') {
        Some((before, words)) if endings.iter().any(|ending| words.ends_with(ending)) => {
            (before, words.trim_end_matches('）'))
        }
        _ => (text, ""),
    }
}

fn without_labels(html: &str) -> String {
    let pieces = html.split("<small>");
    pieces.map(|piece| piece.split_once("</small>").map_or(piece, |(_, after)| after)).collect()
}

fn text(html: &str) -> String {
    let pieces = html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    pieces.flat_map(str::split_whitespace).collect()
}
