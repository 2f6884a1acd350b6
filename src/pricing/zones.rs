//! A formula's `MAX`, `MIN`, `ABS` and `IF` as the cases of a tariff: below, within and above a band.
//!
//! Where each of them holds the same value against a threshold, none changes its choice between two
//! neighbouring thresholds. So making the choices once beside each threshold gives every case.

use std::cmp::Ordering;

use super::{Exact, Expr, Function, Nature, Operator, Sheet};

/// The ranges of one value, in each of which a formula is plain arithmetic.
pub struct Zones {
    /// What is held against the edges.
    pub subject: Expr,
    /// In rising order, as they stand this month.
    pub edges: Vec<Edge>,
    /// What the formula comes to below each edge, and last above them all.
    pub formulas: Vec<Expr>,
    /// The position in `formulas` of this month's.
    pub current: usize,
}

pub struct Edge {
    pub expr: Expr,
    /// Whether a subject that equals it counts to the zone above, and not to the one below.
    pub belongs_above: bool,
}

/// A value that the subject is supposed to have.
#[derive(Clone, Copy)]
struct Probe<'a> {
    value: &'a Exact,
    /// On which side of `value` it lies, by less than any edge is away.
    side: Ordering,
    /// Whether conditions see `value` itself. A tie in `MAX` gives the same either way, so that goes by `side`.
    is_on_edge: bool,
}

/// What the formula comes to on both sides of an edge.
struct Crossing {
    value: Exact,
    edge: Edge,
    below: Expr,
    above: Expr,
}

/// Makes a formula's choices, and notes what it meets on the way.
struct Chooser<'a> {
    sheet: &'a Sheet,
    subject: Expr,
    /// All that the subject was held against.
    edges: Vec<Expr>,
    /// All that was held against something else. The cases state the order of edges only.
    others: Vec<Expr>,
}

impl Zones {
    /// `None` unless `expr` chooses, and all its choices turn on one value.
    pub fn of(expr: &Expr, sheet: &Sheet) -> Option<Self> {
        let (left, right) = first_comparison(expr)?;
        let subject = if mobility(&right, sheet) > mobility(&left, sheet) { right } else { left };
        let value = sheet.evaluate(&subject).ok()?;
        let mut chooser = Chooser { sheet, subject, edges: Vec::new(), others: Vec::new() };
        chooser.choose(expr, Probe { value: &value, side: Ordering::Less, is_on_edge: false })?;

        // Looking beside one edge may bring the next to light.
        let mut crossings = Vec::new();
        while let Some(edge) = chooser.edges.get(crossings.len()).cloned() {
            crossings.push(chooser.cross(expr, edge)?);
        }
        crossings.sort_by(|one, other| one.value.compare(&other.value));
        let are_apart =
            crossings.windows(2).all(|pair| pair[0].value.compare(&pair[1].value).is_lt());
        if !are_apart || !chooser.turns_on_the_subject_alone() {
            return None;
        }

        let current = crossings.iter().filter(|crossing| crossing.is_passed_by(&value)).count();
        let mut formulas = Vec::from_iter(crossings.iter().map(|crossing| crossing.below.clone()));
        formulas.push(crossings.last()?.above.clone());
        let edges = crossings.into_iter().map(|crossing| crossing.edge).collect();
        Some(Self { subject: chooser.subject, edges, formulas, current })
    }
}

impl Crossing {
    fn is_passed_by(&self, subject: &Exact) -> bool {
        match subject.compare(&self.value) {
            Ordering::Equal => self.edge.belongs_above,
            order => order.is_gt(),
        }
    }
}

impl Chooser<'_> {
    /// `None` if the edge itself is a case that neither side has.
    fn cross(&mut self, expr: &Expr, edge: Expr) -> Option<Crossing> {
        let value = self.sheet.evaluate(&edge).ok()?;
        let mut at =
            |side, is_on_edge| self.choose(expr, Probe { value: &value, side, is_on_edge });
        let below = at(Ordering::Less, false)?;
        let above = at(Ordering::Greater, false)?;
        let fits_below = at(Ordering::Less, true)? == below;
        let fits_above = at(Ordering::Greater, true)? == above;
        let belongs_above = match (fits_below, fits_above) {
            (false, false) => return None,
            // A band without adjustment includes its edges.
            (true, true) => above.is_zero(),
            _ => fits_above,
        };
        Some(Crossing { value, edge: Edge { expr: edge, belongs_above }, below, above })
    }

    fn turns_on_the_subject_alone(&self) -> bool {
        let moving = self.subject.operands();
        let is_still = |edge: &Expr| edge.operands().iter().all(|at| !moving.contains(at));
        !moving.is_empty()
            && self.edges.iter().all(is_still)
            && self.others.iter().all(|other| self.edges.contains(other))
    }

    /// `expr` with its choices made. `None` if one of them needs a value that is not known.
    fn choose(&mut self, expr: &Expr, probe: Probe) -> Option<Expr> {
        Some(match expr {
            Expr::Binary(operator, left, right) => {
                let (left, right) = (self.choose(left, probe)?, self.choose(right, probe)?);
                let Operator::Compare(comparison) = operator else {
                    return Some(simplified(*operator, left, right));
                };
                let side = if probe.is_on_edge { Ordering::Equal } else { probe.side };
                truth(comparison.holds(self.order(&left, &right, Probe { side, ..probe })?))
            }
            Expr::Negate(inner) => negated(self.choose(inner, probe)?),
            Expr::Call(Function::If, arguments) => {
                let holds = !self.choose(&arguments[0], probe)?.is_zero();
                let branch = arguments.get(if holds { 1 } else { 2 });
                self.choose(branch.unwrap_or(&Expr::ZERO), probe)?
            }
            Expr::Call(function, arguments) => {
                let chosen = arguments.iter().map(|argument| self.choose(argument, probe));
                let chosen = chosen.collect::<Option<_>>()?;
                self.call(*function, chosen, probe)?
            }
            _ => expr.clone(),
        })
    }

    /// A function of arguments whose own choices are made.
    fn call(&mut self, function: Function, arguments: Vec<Expr>, probe: Probe) -> Option<Expr> {
        match function {
            Function::And => Some(truth(!arguments.iter().any(Expr::is_zero))),
            Function::Or => Some(truth(!arguments.iter().all(Expr::is_zero))),
            Function::Max => self.extreme(arguments, Ordering::Greater, probe),
            Function::Min => self.extreme(arguments, Ordering::Less, probe),
            Function::Abs => {
                let value = arguments.into_iter().next()?;
                let is_negative = self.order(&value, &Expr::ZERO, probe)?.is_lt();
                Some(if is_negative { negated(value) } else { value })
            }
            Function::If | Function::Multiple(..) => None,
        }
    }

    fn extreme(&mut self, values: Vec<Expr>, wanted: Ordering, probe: Probe) -> Option<Expr> {
        let mut values = values.into_iter();
        let mut best = values.next()?;
        for value in values {
            if self.order(&value, &best, probe)? == wanted {
                best = value;
            }
        }
        Some(best)
    }

    fn order(&mut self, left: &Expr, right: &Expr, probe: Probe) -> Option<Ordering> {
        let (left, right) = sides(left, right);
        if left == self.subject {
            return self.against_edge(right, probe);
        }
        if right == self.subject {
            return self.against_edge(left, probe).map(Ordering::reverse);
        }
        let order = self.sheet.evaluate(&left).ok()?.compare(&self.sheet.evaluate(&right).ok()?);
        self.others.extend([left, right]);
        Some(order)
    }

    fn against_edge(&mut self, edge: Expr, probe: Probe) -> Option<Ordering> {
        let order = probe.value.compare(&self.sheet.evaluate(&edge).ok()?).then(probe.side);
        if !self.edges.contains(&edge) {
            self.edges.push(edge);
        }
        Some(order)
    }
}

/// The sides of the first comparison that has no other within it.
fn first_comparison(expr: &Expr) -> Option<(Expr, Expr)> {
    let inner = expr.children().into_iter().find_map(first_comparison);
    inner.or_else(|| match expr {
        Expr::Binary(Operator::Compare(_), left, right) => Some(sides(left, right)),
        Expr::Call(Function::Max | Function::Min, values) => {
            Some(sides(&values[0], values.get(1)?))
        }
        Expr::Call(Function::Abs, values) => Some(sides(&values[0], &Expr::ZERO)),
        _ => None,
    })
}

/// To hold `a − b` against 0 is to hold `a` against `b`.
fn sides(left: &Expr, right: &Expr) -> (Expr, Expr) {
    match (left, right) {
        (Expr::Binary(Operator::Subtract, a, b), zero) if zero.is_zero() => {
            (Expr::clone(a), Expr::clone(b))
        }
        (zero, Expr::Binary(Operator::Subtract, a, b)) if zero.is_zero() => {
            (Expr::clone(b), Expr::clone(a))
        }
        _ => (left.clone(), right.clone()),
    }
}

/// Ranks a market price above a series, that above a stated value, and that above a bare number.
fn mobility(expr: &Expr, sheet: &Sheet) -> Option<u8> {
    let ids = expr.operands().into_iter().map(|at| sheet.at(at).0);
    let ranks = sheet.needed_by(ids).into_iter().map(|at| match sheet.at(at).1.name.nature {
        Nature::Stated => 0,
        Nature::Series => 1,
        Nature::ImportPrice | Nature::SpotPrice => 2,
    });
    ranks.max()
}

fn truth(holds: bool) -> Expr {
    i64::from(holds).into()
}

/// Without the zeros and ones that the choices leave behind.
fn simplified(operator: Operator, left: Expr, right: Expr) -> Expr {
    let one = Expr::from(1);
    match operator {
        Operator::Add | Operator::Subtract if right.is_zero() => left,
        Operator::Add if left.is_zero() => right,
        Operator::Subtract if left.is_zero() => negated(right),
        Operator::Subtract if left == right => Expr::ZERO,
        Operator::Multiply if left.is_zero() || right.is_zero() => Expr::ZERO,
        Operator::Multiply if left == one => right,
        Operator::Multiply if right == one => left,
        Operator::Divide(_) if left.is_zero() => Expr::ZERO,
        _ => left.binary(operator, right),
    }
}

fn negated(expr: Expr) -> Expr {
    match expr {
        Expr::Binary(Operator::Subtract, left, right) => *right - *left,
        Expr::Negate(inner) => *inner,
        _ if expr.is_zero() => expr,
        _ => -expr,
    }
}
