//! The steps of a supplier's formula, for templates.
//!
//! The built-in templates print what a formula starts from, and then its `equations`. Those that were
//! copied out of an earlier release print every step.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rust_decimal::Decimal;
use serde::Serialize;

use super::market::SpotView;
use super::priced::Priced;
use crate::notice::japanese;
use crate::pricing::{
    Definition, Entry, Expr, Function, NamedValue, Piece, Quantity, Rounding, RowFigure, Rule,
    amount, step_of,
};

#[derive(Clone, Serialize)]
pub struct FigureView<'a> {
    pub id: &'a str,
    /// Its label, or ① and so on for an unnamed step.
    pub text: String,
    pub unit: &'a str,
    /// Whether it shows only its first decimals.
    pub cut: bool,
    negative: bool,
    /// Whether it has a label, and not a number.
    pub named: bool,
    #[serde(skip)]
    pub value: Option<Decimal>,
}

/// One line of a working.
#[derive(Clone, Serialize)]
pub struct StepView<'a> {
    #[serde(flatten)]
    pub figure: FigureView<'a>,
    /// What it starts from: `given`, `spot`, `fuel`, `series` or `term`. Or what it works out:
    /// `arithmetic`, `test`, or the name of a function.
    kind: &'static str,
    #[serde(flatten)]
    detail: Detail<'a>,
}

#[derive(Clone, Serialize)]
#[serde(untagged)]
enum Detail<'a> {
    Given {},
    Spot {
        spot: SpotView<'a>,
    },
    Fuel {
        window: String,
    },
    Computed {
        /// The arguments of its function, or its one expression.
        parts: Vec<Vec<Token<'a>>>,
        /// Whether each part is a lone figure, or has none.
        plain: bool,
        /// What a rounding rounds to, such as 0.01.
        #[serde(skip_serializing_if = "Option::is_none")]
        step: Option<String>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        cases: Vec<IfCase<'a>>,
    },
}

/// One case of a run of `IF`s. The last has no condition.
#[derive(Clone, Serialize)]
pub struct IfCase<'a> {
    pub when: Option<Vec<Token<'a>>>,
    pub then: Vec<Token<'a>>,
    /// Whether it is this month's.
    pub applies: bool,
}

/// A figure, or a sign or number between figures, whose `id` is null.
#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Token<'a> {
    Figure(FigureView<'a>),
    Text {
        text: String,
        id: (),
    },
    /// The % after a figure in per cent. It belongs to the number, and not to the name.
    PercentSign {
        text: &'static str,
        id: (),
        percent_sign: bool,
    },
}

pub fn text<'a>(text: impl Into<String>) -> Vec<Token<'a>> {
    vec![Token::Text { text: text.into(), id: () }]
}

impl<'a> StepView<'a> {
    pub fn spot_area(&self) -> Option<&'a str> {
        if let Detail::Spot { spot } = &self.detail { spot.area } else { None }
    }
}

impl Token<'_> {
    pub fn words(&self) -> &str {
        match self {
            Self::Figure(figure) => &figure.text,
            Self::Text { text, .. } => text,
            Self::PercentSign { .. } => "",
        }
    }
}

/// The way to one row's price. Figures go by their positions in the sheet.
#[derive(Clone)]
pub struct Steps<'p, 'a> {
    pub priced: &'p Priced<'a>,
    /// The term's named values.
    values: BTreeMap<usize, &'a NamedValue>,
    pub price: usize,
    /// What the formula starts from, and then what it works out, each in the order of use.
    given: IndexSet<usize>,
    computed: IndexSet<usize>,
}

impl<'p, 'a> Steps<'p, 'a> {
    pub fn to(
        price: usize,
        priced: &'p Priced<'a>,
        values: BTreeMap<usize, &'a NamedValue>,
    ) -> Self {
        let mut steps =
            Self { priced, values, price, given: IndexSet::new(), computed: IndexSet::new() };
        steps.visit(price);
        steps
    }

    /// The same steps, of which only `shown` are counted when unnamed ones get their numbers.
    pub fn numbering(&self, shown: impl IntoIterator<Item = usize>) -> Self {
        Self { computed: shown.into_iter().collect(), ..self.clone() }
    }

    /// What the formula starts from. With `other_rows`, a mean that only another row reads is among
    /// it, since that row's price comes from it.
    pub fn given(&self, other_rows: bool) -> IndexSet<usize> {
        let mut given = self.given.clone();
        if other_rows {
            let means = self
                .values
                .iter()
                .filter(|(_, value)| matches!(value.definition, Definition::Spot(_)));
            given.extend(means.map(|(at, _)| *at));
        }
        given
    }

    pub fn views(&self, other_rows: bool) -> Vec<StepView<'a>> {
        let given = self.given(other_rows).into_iter().map(|at| self.given_step(at));
        let computed = self.computed.iter().filter_map(|at| self.computed_step(*at));
        given.chain(computed).collect()
    }

    pub fn figure(&self, at: usize) -> FigureView<'a> {
        let (id, entry) = self.priced.sheet.at(at);
        FigureView {
            id,
            text: self.label(at),
            unit: self.priced.labels.unit_of(&entry.name),
            cut: entry.uncut.is_some(),
            named: !self.is_unnamed(at),
            value: entry.known(),
            negative: entry.known().is_some_and(|value| value.is_sign_negative()),
        }
    }

    pub fn is_unnamed(&self, at: usize) -> bool {
        matches!(self.entry(at).quantity(), Quantity::Step(..))
    }

    fn entry(&self, at: usize) -> &'a Entry {
        self.priced.sheet.at(at).1
    }

    /// The rule of a figure that this formula works out, as against one that it is given.
    pub fn rule(&self, at: usize) -> Option<&'a Expr> {
        let Entry { rule: Rule::Derived(expr), name, .. } = self.entry(at) else { return None };
        (at == self.price || name.is_within_a_formula()).then_some(expr)
    }

    fn visit(&mut self, at: usize) {
        let Some(expr) = self.rule(at) else {
            self.given.insert(at);
            return;
        };
        if !self.computed.contains(&at) {
            expr.operands().into_iter().for_each(|operand| self.visit(operand));
            self.computed.insert(at);
        }
    }

    /// An unnamed step goes by its number.
    fn label(&self, at: usize) -> String {
        let mut unnamed = self.computed.iter().filter(|other| self.is_unnamed(**other));
        match unnamed.position(|other| *other == at) {
            Some(rank) => ('①'..='⑳').nth(rank).map_or(format!("〔{}〕", rank + 1), String::from),
            None => self.priced.labels.bare(&self.entry(at).name),
        }
    }

    fn given_step(&self, at: usize) -> StepView<'a> {
        let Priced { basis, labels, .. } = self.priced;
        let is_deemed_kwh =
            matches!(self.entry(at).quantity(), Quantity::Row(_, RowFigure::DeemedKwh));
        let (kind, detail) = match self.values.get(&at).map(|value| &value.definition) {
            Some(Definition::Spot(rule)) => {
                let spot = SpotView::new(rule, basis.observed().market_month, labels);
                ("spot", Detail::Spot { spot })
            }
            Some(Definition::Fuel(_, window)) => {
                let window = japanese::period(window.window(basis.month), japanese::month);
                ("fuel", Detail::Fuel { window })
            }
            Some(Definition::Series(_)) => ("series", Detail::Given {}),
            None if !is_deemed_kwh => ("term", Detail::Given {}),
            _ => ("given", Detail::Given {}),
        };
        StepView { figure: self.figure(at), kind, detail }
    }

    fn computed_step(&self, at: usize) -> Option<StepView<'a>> {
        let expr = self.rule(at)?;
        let (kind, parts): (&str, Vec<&Expr>) = match expr {
            _ if expr.is_condition() => ("test", vec![expr]),
            Expr::Round(inner, rounding, _) => (rounding.key(), vec![inner]),
            Expr::Call(Function::If, _) => (Function::If.name(), Vec::new()),
            Expr::Call(function, arguments) => {
                (self.kind_of_call(*function, arguments), arguments.iter().collect())
            }
            _ => ("arithmetic", vec![expr]),
        };
        let detail = Detail::Computed {
            plain: parts
                .iter()
                .all(|part| part.operands().is_empty() || matches!(part, Expr::Figure(_))),
            parts: parts.into_iter().map(|part| self.tokens(part)).collect(),
            step: match expr {
                Expr::Round(.., places) => Some(amount::grouped(step_of(*places))),
                _ => None,
            },
            cases: self.cases(expr),
        };
        Some(StepView { figure: self.figure(at), kind, detail })
    }

    /// With a negative multiple, `FLOOR` rounds up and `CEILING` rounds down.
    pub fn kind_of_call(&self, function: Function, arguments: &[Expr]) -> &'static str {
        let Function::Multiple(rounding, _) = function else { return function.name() };
        let multiple =
            arguments.get(1).and_then(|multiple| self.priced.sheet.evaluate(multiple).ok());
        let is_reversed = multiple.is_some_and(|multiple| multiple.is_negative());
        match rounding {
            Rounding::Floor if is_reversed => Rounding::Ceiling.key(),
            Rounding::Ceiling if is_reversed => Rounding::Floor.key(),
            _ => rounding.key(),
        }
    }

    /// Empty unless the expression is an `IF`.
    pub fn cases(&self, mut expr: &Expr) -> Vec<IfCase<'a>> {
        let mut cases = Vec::new();
        let mut is_settled = false;
        while let Expr::Call(Function::If, arguments) = expr {
            let holds =
                self.priced.sheet.evaluate(&arguments[0]).is_ok_and(|truth| !truth.is_zero());
            cases.push(IfCase {
                when: Some(self.tokens(&arguments[0])),
                then: self.tokens(&arguments[1]),
                applies: holds && !is_settled,
            });
            is_settled |= holds;
            expr = arguments.get(2).unwrap_or(&Expr::ZERO);
        }
        if !cases.is_empty() {
            cases.push(IfCase { when: None, then: self.tokens(expr), applies: !is_settled });
        }
        cases
    }

    pub fn tokens(&self, expr: &Expr) -> Vec<Token<'a>> {
        let tokens = expr.pieces().into_iter().flat_map(|piece| match piece {
            Piece::Atom(Expr::Figure(at)) => vec![Token::Figure(self.figure(*at))],
            Piece::Atom(Expr::Percent(figure)) => {
                let sign = Token::PercentSign { text: "%", id: (), percent_sign: true };
                [self.tokens(figure), vec![sign]].concat()
            }
            Piece::Atom(Expr::Number(number)) => text(amount::grouped(*number)),
            Piece::Atom(Expr::Call(function, conditions)) => self.joined(*function, conditions),
            Piece::Atom(_) => Vec::new(),
            Piece::Operator(operator) => {
                text(format!(" {} ", self.priced.labels.get("sign", operator.sign())))
            }
            Piece::Minus => text("－"),
            Piece::Open => text("（"),
            Piece::Close => text("）"),
        });
        tokens.collect()
    }

    /// The conditions of an `AND` or an `OR`, with its word between them.
    fn joined(&self, function: Function, conditions: &[Expr]) -> Vec<Token<'a>> {
        let word = self.priced.labels.get("word", &function.name().to_lowercase());
        let parts = conditions.iter().map(|condition| match condition {
            Expr::Call(..) => [text("（"), self.tokens(condition), text("）")].concat(),
            _ => self.tokens(condition),
        });
        parts.collect::<Vec<_>>().join(&text(format!(" {word} "))[..])
    }
}
