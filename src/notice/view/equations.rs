//! A supplier's formula as a tariff prints it, for templates: an equation for each value that it works out.

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::steps::{FigureView, Steps, Token, text};
use crate::pricing::{Edge, Expr, Function, Operator, Zones, step_of};

/// More would crowd a gauge's labels.
const MAX_GAUGE_EDGES: usize = 3;

#[derive(Clone, Serialize)]
pub struct Equation<'a> {
    result: FigureView<'a>,
    /// Whether the result has a value. One that only another case reads may divide by zero.
    known: bool,
    /// What is done last, in every case.
    rounding: Option<RoundingView>,
    /// The value that the cases are ranges of. Without it they are conditions, of which the first that holds applies.
    subject: Option<Vec<Token<'a>>>,
    cases: Vec<CaseView<'a>>,
    /// The whole right side, or that of this month's case.
    formula: Vec<Token<'a>>,
    /// Whether `formula` is a lone figure or number, so that there is nothing to calculate.
    plain: bool,
    /// Whether the subject and each edge is one figure, so that a gauge can place them.
    pub gauge: bool,
}

/// The ids of the figures that a gauge places, and for each zone whether it gives nothing.
pub struct Band<'a> {
    pub subject: &'a str,
    pub edges: Vec<&'a str>,
    pub is_zero: Vec<bool>,
}

#[derive(Clone, Serialize)]
struct RoundingView {
    /// The name of the function.
    kind: &'static str,
    /// What the result is a multiple of, such as 0.01.
    step: String,
    /// Whether `step` is a bare number.
    is_number: bool,
    /// Whether what it rounds is negative this month.
    negative: bool,
}

#[derive(Clone, Serialize)]
struct CaseView<'a> {
    /// Its condition, or the ends of its range. The last of a run of conditions has none of the three.
    when: Option<Vec<Token<'a>>>,
    from: Option<Bound<'a>>,
    to: Option<Bound<'a>>,
    then: Vec<Token<'a>>,
    /// Whether `then` is 0.
    is_zero: bool,
    /// Whether it is this month's.
    applies: bool,
}

#[derive(Clone, Serialize)]
struct Bound<'a> {
    edge: Vec<Token<'a>>,
    included: bool,
}

impl<'a> Equation<'a> {
    /// `None` if it has no gauge.
    pub fn band(&self) -> Option<Band<'a>> {
        let id = |tokens: &[Token<'a>]| match tokens {
            [Token::Figure(figure)] => Some(figure.id),
            _ => None,
        };
        let edges = self.cases.iter().filter_map(|case| case.to.as_ref());
        Some(Band {
            subject: id(self.subject.as_ref().filter(|_| self.gauge)?)?,
            edges: edges.map(|to| id(&to.edge)).collect::<Option<_>>()?,
            is_zero: self.cases.iter().map(|case| case.is_zero).collect(),
        })
    }

    /// What it says without the month's numbers, to tell whether two workings read alike.
    pub fn wording(&self) -> String {
        let mut parts = vec![self.result.text.clone()];
        parts.extend(self.rounding.iter().map(|it| format!("{} {}", it.kind, it.step)));
        parts.extend(self.subject.as_deref().map(words));
        for case in &self.cases {
            parts.extend(case.when.as_deref().map(words));
            parts.extend(case.to.iter().map(|to| format!("{} {}", words(&to.edge), to.included)));
            parts.push(words(&case.then));
        }
        if self.cases.is_empty() {
            parts.push(words(&self.formula));
        }
        parts.join("\n")
    }
}

fn words(tokens: &[Token]) -> String {
    tokens.iter().map(Token::words).collect()
}

/// How one figure is worked out.
struct RightSide<'a> {
    /// The figure's own rule, if that is a rounding.
    rounding: Option<&'a Expr>,
    form: Form,
}

enum Form {
    Zones(Zones),
    /// A run of `IF`s.
    Conditions(Expr),
    /// Arithmetic, or one `MAX`, `MIN` or `ABS`.
    Single(Expr),
}

impl RightSide<'_> {
    /// The figures that it names.
    fn operands(&self) -> Vec<usize> {
        let mut parts = match &self.form {
            Form::Zones(zones) => ranges(zones).chain(&zones.formulas).collect(),
            Form::Conditions(expr) | Form::Single(expr) => vec![expr],
        };
        if let Some(Expr::Call(_, arguments)) = self.rounding {
            parts.extend(arguments.get(1));
        }
        parts.into_iter().flat_map(Expr::operands).collect()
    }

    /// The figure that it does nothing to but round.
    fn rounded_figure(&self) -> Option<usize> {
        match self.form {
            Form::Single(Expr::Figure(at)) if self.rounding.is_some() => Some(at),
            _ => None,
        }
    }
}

/// The subject and the edges.
fn ranges(zones: &Zones) -> impl Iterator<Item = &Expr> {
    [&zones.subject].into_iter().chain(zones.edges.iter().map(|edge| &edge.expr))
}

/// The equations that lead to one row's price.
pub struct Equations<'p, 'a> {
    steps: Steps<'p, 'a>,
    /// By the positions of their results. Each comes after those that it reads.
    sides: IndexMap<usize, RightSide<'a>>,
}

impl<'p, 'a> Equations<'p, 'a> {
    pub fn of(steps: &Steps<'p, 'a>) -> Self {
        let mut this = Self { steps: steps.clone(), sides: IndexMap::new() };
        this.visit(steps.price);
        this.steps = steps.numbering(this.sides.keys().copied());
        this
    }

    pub fn views(&self) -> Vec<Equation<'a>> {
        self.sides.iter().map(|(at, side)| self.view(*at, side)).collect()
    }

    /// Those of `given` whose numbers stand in no equation this month, but for endless ones that are only rounded.
    pub fn unshown(&self, given: IndexSet<usize>) -> Vec<FigureView<'a>> {
        let shown = self.shown();
        let only_rounded = self.only_rounded();
        let left_out = given.difference(&shown).map(|at| self.steps.figure(*at));
        left_out.filter(|figure| !(figure.cut && only_rounded.contains(&figure.id))).collect()
    }

    /// The ids of the values that nothing reads but a rounding that has a name.
    pub fn only_rounded(&self) -> Vec<&'a str> {
        let is_only_rounded = |figure: &usize| {
            let mut readers =
                self.sides.iter().filter(|(_, side)| side.operands().contains(figure));
            readers.all(|(at, side)| side.rounded_figure().is_some() && !self.steps.is_unnamed(*at))
        };
        let rounded = self.sides.values().filter_map(RightSide::rounded_figure);
        rounded.filter(is_only_rounded).map(|at| self.steps.figure(at).id).collect()
    }

    pub fn shows_cut(&self) -> bool {
        self.shown().into_iter().any(|at| self.steps.figure(at).cut)
    }

    /// The figures whose numbers stand in an equation: as its result, in its cases or in its calculation.
    fn shown(&self) -> IndexSet<usize> {
        let mut shown: IndexSet<usize> = self.sides.keys().copied().collect();
        for (at, side) in &self.sides {
            let formula = self.formula(&side.form);
            if self.steps.figure(*at).value.is_some() && !is_plain(formula) {
                shown.extend(formula.operands());
            }
            if let Form::Zones(zones) = &side.form {
                shown.extend(ranges(zones).flat_map(Expr::operands));
            }
        }
        shown
    }

    fn visit(&mut self, at: usize) {
        let Some(rule) = self.steps.rule(at) else { return };
        if self.sides.contains_key(&at) {
            return;
        }
        let rule = self.step_times_one(rule).unwrap_or(rule);
        let side = match rounded_part(rule) {
            Some(part) => RightSide { rounding: Some(rule), form: self.form(part) },
            None => RightSide { rounding: None, form: self.form(rule) },
        };
        side.operands().into_iter().for_each(|operand| self.visit(operand));
        self.sides.insert(at, side);
    }

    /// The rule of the step in `step × 1`, which `deemed_kwh` leaves in a row that is priced per kWh.
    fn step_times_one(&self, rule: &Expr) -> Option<&'a Expr> {
        let Expr::Binary(Operator::Multiply, step, factor) = rule else { return None };
        let Expr::Figure(at) = **step else { return None };
        self.steps.rule(at).filter(|_| self.steps.is_unnamed(at) && **factor == 1.into())
    }

    /// The ranges of one value if all the choices turn on it. Failing that, the inner ones keep their own equations.
    fn form(&self, expr: &Expr) -> Form {
        let expr = self.unnamed_rule(expr).unwrap_or(expr);
        let zones = |expr: &Expr| Zones::of(expr, self.steps.priced.sheet).map(Form::Zones);
        let whole = self.spelt_out(expr);
        match expr {
            _ if is_choice_among_values(&whole) => Form::Single(whole),
            _ if let Some(form) = zones(&whole) => form,
            _ if is_choice_among_values(expr) => Form::Single(expr.clone()),
            _ if let Some(form) = zones(expr) => form,
            _ if expr.is_condition() => {
                Form::Conditions(Expr::Call(Function::If, vec![expr.clone(), 1.into()]))
            }
            Expr::Call(Function::If, _) => Form::Conditions(expr.clone()),
            _ => Form::Single(expr.clone()),
        }
    }

    /// The rule behind an unnamed step. A rounding has none here, as it keeps an equation of its own.
    fn unnamed_rule(&self, expr: &Expr) -> Option<&'a Expr> {
        let Expr::Figure(at) = *expr else { return None };
        let rule = self.steps.rule(at).filter(|_| self.steps.is_unnamed(at))?;
        rounded_part(rule).is_none().then_some(rule)
    }

    /// With its unnamed steps put back, as the supplier wrote it.
    fn spelt_out(&self, expr: &Expr) -> Expr {
        match self.unnamed_rule(expr).unwrap_or(expr) {
            Expr::Negate(inner) => -self.spelt_out(inner),
            Expr::Binary(operator, left, right) => {
                self.spelt_out(left).binary(*operator, self.spelt_out(right))
            }
            Expr::Call(function, arguments) => {
                Expr::Call(*function, arguments.iter().map(|it| self.spelt_out(it)).collect())
            }
            other => other.clone(),
        }
    }

    /// The right side that applies this month.
    fn formula<'f>(&self, form: &'f Form) -> &'f Expr {
        match form {
            Form::Zones(zones) => &zones.formulas[zones.current],
            Form::Conditions(run) => self.branch_taken(run),
            Form::Single(expr) => expr,
        }
    }

    fn branch_taken<'f>(&self, expr: &'f Expr) -> &'f Expr {
        let Expr::Call(Function::If, arguments) = expr else { return expr };
        let truth = self.steps.priced.sheet.evaluate(&arguments[0]);
        let branch = arguments.get(if truth.is_ok_and(|truth| !truth.is_zero()) { 1 } else { 2 });
        self.branch_taken(branch.unwrap_or(&Expr::ZERO))
    }

    fn view(&self, at: usize, side: &RightSide) -> Equation<'a> {
        let result = self.steps.figure(at);
        let formula = self.formula(&side.form);
        let mut equation = Equation {
            known: result.value.is_some(),
            result,
            rounding: side.rounding.and_then(|rule| self.rounding(rule)),
            subject: None,
            cases: Vec::new(),
            formula: self.tokens(formula),
            plain: is_plain(formula),
            gauge: false,
        };
        match &side.form {
            Form::Zones(zones) => {
                equation.subject = Some(self.tokens(&zones.subject));
                equation.cases = self.ranged_cases(zones);
                equation.gauge = zones.edges.len() <= MAX_GAUGE_EDGES
                    && ranges(zones).all(|expr| matches!(expr, Expr::Figure(_)));
            }
            Form::Conditions(run) => equation.cases = self.conditional_cases(run),
            Form::Single(_) => {}
        }
        equation
    }

    fn rounding(&self, rule: &Expr) -> Option<RoundingView> {
        let (kind, step) = match rule {
            Expr::Round(_, rounding, places) => (rounding.key(), &Expr::Number(step_of(*places))),
            Expr::Call(function, arguments) => {
                (self.steps.kind_of_call(*function, arguments), arguments.get(1)?)
            }
            _ => return None,
        };
        let unrounded = self.steps.priced.sheet.evaluate(rounded_part(rule)?);
        Some(RoundingView {
            kind,
            step: words(&self.bracketed(step)),
            is_number: matches!(step, Expr::Number(_)),
            negative: unrounded.is_ok_and(|value| value.is_negative()),
        })
    }

    fn ranged_cases(&self, zones: &Zones) -> Vec<CaseView<'a>> {
        let bound = |edge: &Edge, included| Bound { edge: self.bracketed(&edge.expr), included };
        let cases = zones.formulas.iter().enumerate().map(|(at, formula)| {
            let below = at.checked_sub(1).map(|below| &zones.edges[below]);
            CaseView {
                when: None,
                from: below.map(|edge| bound(edge, edge.belongs_above)),
                to: zones.edges.get(at).map(|edge| bound(edge, !edge.belongs_above)),
                then: self.tokens(formula),
                is_zero: formula.is_zero(),
                applies: at == zones.current,
            }
        });
        cases.collect()
    }

    fn conditional_cases(&self, run: &Expr) -> Vec<CaseView<'a>> {
        let cases = self.steps.cases(run).into_iter().map(|case| CaseView {
            when: case.when,
            from: None,
            to: None,
            is_zero: words(&case.then) == "0",
            then: case.then,
            applies: case.applies,
        });
        cases.collect()
    }

    /// Arithmetic in signs, and a choice among values in words.
    fn tokens(&self, expr: &Expr) -> Vec<Token<'a>> {
        let Expr::Call(function, values) = expr else { return self.steps.tokens(expr) };
        let word = |key: &str| text(self.steps.priced.labels.get("word", key));
        let name = function.name().to_lowercase();
        let ending = match values.len() {
            _ if *function == Function::Abs => word(&name),
            1 => Vec::new(),
            2 => word(&format!("{name}-of-two")),
            _ => word(&format!("{name}-of-many")),
        };
        let values = Vec::from_iter(values.iter().map(|value| self.bracketed(value)));
        [values.join(&word("among")[..]), ending].concat()
    }

    fn bracketed(&self, expr: &Expr) -> Vec<Token<'a>> {
        match expr {
            Expr::Binary(..) => [text("（"), self.tokens(expr), text("）")].concat(),
            _ => self.tokens(expr),
        }
    }
}

/// What `rule` rounds, if it is a rounding.
fn rounded_part(rule: &Expr) -> Option<&Expr> {
    match rule {
        Expr::Round(inner, ..) => Some(inner),
        Expr::Call(Function::Multiple(..), arguments) => arguments.first(),
        _ => None,
    }
}

fn is_plain(expr: &Expr) -> bool {
    matches!(expr, Expr::Figure(_) | Expr::Number(_) | Expr::Percent(_))
}

/// Whether a few words say it better than cases do, as with `MIN(price, 30)`.
fn is_choice_among_values(expr: &Expr) -> bool {
    let Expr::Call(Function::Max | Function::Min | Function::Abs, values) = expr else {
        return false;
    };
    values.iter().all(is_plain)
}
