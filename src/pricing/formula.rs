//! A formula in Excel's notation, parsed into an [`Expr`].

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use rust_decimal::Decimal;
use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{alt, opt, preceded, repeat};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};
use winnow::{LocatingSlice, Parser};

use super::spelling::{self, narrow_char};
use super::{Comparison, Expr, Function, Operator, Rounding, Span};
use crate::message::{Message, msg, named};
use crate::problem::{Place, Problem, suggest};

const MAX_LENGTH: usize = 1_000;
const MAX_DEPTH: usize = 20;
const QUOTED_TOKENS: usize = 4;
const PLACES: RangeInclusive<i32> = -6..=12;
const FUNCTIONS: &str = "ROUND ROUNDUP ROUNDDOWN TRUNC INT FLOOR CEILING MIN MAX ABS IF AND OR";

/// A user's formula, with its text for pointing at faults.
#[derive(Clone, Debug)]
pub struct Formula {
    text: Arc<str>,
    pub place: Place,
    /// Its figures are positions in `names`.
    pub expr: Expr,
    /// Each name that it reads, with where it first stands.
    pub names: Vec<(String, Span)>,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Formula {
    /// Each of `labels` reads as one name, although it has brackets or spaces, as 損失率（低圧） has.
    pub fn parse(text: &str, place: Place, labels: &[&str]) -> Result<Self, Problem> {
        let count = text.chars().count();
        if count > MAX_LENGTH {
            return Err(place.refuse(msg!("formula-too-long", count, limit = MAX_LENGTH)));
        }
        let mut reader =
            Reader { tokens: tokens(text, labels), next: 0, depth: 0, names: Vec::new() };
        // Excel starts a formula with one.
        reader.take("=");
        let parsed = reader.whole();
        let formula = Self { text: text.into(), place, expr: Expr::ZERO, names: reader.names };
        match parsed {
            Ok(expr) => Ok(Self { expr, ..formula }),
            Err((span, message)) => Err(formula.refuse(span, message)),
        }
    }

    /// A problem that points at a part of the formula.
    pub fn refuse(&self, span: Span, message: Message) -> Problem {
        self.place.refuse(message).pointing(&self.text, span.start.into()..span.end.into())
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn whole(&self) -> Span {
        Span { start: 0, end: self.text.chars().count() as u16 }
    }
}

/// A number, a name, a sign, or nothing for the end.
#[derive(Clone)]
struct Token {
    text: String,
    span: Span,
}

fn tokens(text: &str, labels: &[&str]) -> Vec<Token> {
    let text: String = text.chars().map(plain_sign).collect();
    let token = alt((
        (digit1::<_, EmptyError>, opt(('.', digit0))).void(),
        ('.', digit1).void(),
        (one_of(starts_a_name), take_while(0.., |c: char| c.is_alphanumeric() || c == '_')).void(),
        alt(("<=", ">=", "<>")).void(),
        any.void(),
    ));
    let ranges: Vec<Range<usize>> = repeat(0.., preceded(multispace0, token.span()))
        .parse_next(&mut LocatingSlice::new(text.as_str()))
        .unwrap_or_default();
    let end = text.trim_end().len();
    with_whole_labels(&text, ranges, labels)
        .into_iter()
        .chain(std::iter::once(end..end))
        .map(|bytes| Token::at(&text, bytes))
        .collect()
}

/// Joins the tokens that spell out a label, the longest first.
fn with_whole_labels(text: &str, tokens: Vec<Range<usize>>, labels: &[&str]) -> Vec<Range<usize>> {
    let labels: Vec<String> = labels
        .iter()
        .map(|label| name_in_formulas(label))
        .filter(|label| is_phrase(label))
        .collect();
    let mut joined: Vec<Range<usize>> = Vec::new();
    for token in &tokens {
        if joined.last().is_some_and(|last| token.start < last.end) {
            continue;
        }
        let spelt = labels.iter().filter(|label| text[token.start..].starts_with(*label));
        let ends = spelt.map(|label| token.start + label.len());
        let end = ends.filter(|end| tokens.iter().any(|other| other.end == *end)).max();
        joined.push(token.start..end.unwrap_or(token.end));
    }
    joined
}

/// Whether a label is Japanese words, which cannot be taken for a call or for arithmetic.
fn is_phrase(label: &str) -> bool {
    let has_only_words = label.chars().all(|c| c.is_alphanumeric() || "_()・ ".contains(c));
    let first_word = label.split('(').next().unwrap_or_default();
    label.starts_with(starts_a_name) && !first_word.is_ascii() && has_only_words
}

impl Token {
    fn at(formula: &str, bytes: Range<usize>) -> Self {
        let start = formula[..bytes.start].chars().count() as u16;
        let end = formula[..bytes.end].chars().count() as u16;
        let text = formula[bytes].replace('≦', "<=").replace('≧', ">=").replace('≠', "<>");
        Self { text, span: Span { start, end } }
    }
}

/// The character that Excel has for one that terms of supply print.
fn plain_sign(c: char) -> char {
    match narrow_char(c) {
        '×' => '*',
        '÷' => '/',
        '▲' | '△' => '-',
        other => other,
    }
}

fn starts_a_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

/// How a formula writes an id, whose hyphens would read as minus signs.
pub fn name_in_formulas(id: &str) -> String {
    id.chars().map(narrow_char).map(|c| if c == '-' { '_' } else { c }).collect()
}

/// Whether a formula can name this id.
pub fn is_name(id: &str) -> bool {
    let name = name_in_formulas(id);
    name.starts_with(starts_a_name)
        && tokens(&name, &[]).len() == 2
        && !name.contains(' ')
        && name.chars().count() <= 64
}

/// Whether a formula reads this label as one name.
pub fn is_one_name(label: &str) -> bool {
    label.starts_with(starts_a_name) && tokens(label, &[label]).len() == 2
}

/// A formula in which each name that `other_name` knows is replaced. `labels` read as one name each.
pub fn renamed<'a>(
    formula: &str,
    labels: &[&str],
    other_name: impl Fn(&str) -> Option<&'a str>,
) -> String {
    let mut letters: Vec<char> = formula.chars().collect();
    if letters.len() > MAX_LENGTH {
        return formula.into();
    }
    // From the end, so that the spans before a replacement still hold.
    for pair in tokens(formula, labels).windows(2).rev() {
        let Token { text, span } = &pair[0];
        let is_a_function = pair[1].text == "(";
        if !is_a_function && let Some(name) = other_name(text) {
            letters.splice(usize::from(span.start)..usize::from(span.end), name.chars());
        }
    }
    letters.into_iter().collect()
}

/// A formula with `new` for the `nth` of its numbers that are `old`, or else for all of them.
/// `None` if it has no such number.
pub fn renumbered(formula: &str, old: Decimal, new: Decimal, nth: Option<usize>) -> Option<String> {
    let mut letters: Vec<char> = formula.chars().collect();
    if letters.len() > MAX_LENGTH {
        return None;
    }
    let mut spans = spans_of_number(formula, old);
    if let Some(nth) = nth {
        spans = vec![*spans.get(nth)?];
    }
    for span in spans.iter().rev() {
        letters.splice(usize::from(span.start)..usize::from(span.end), new.to_string().chars());
    }
    (!spans.is_empty()).then(|| letters.into_iter().collect())
}

/// Where a number stands, other than as the decimals of a rounding.
fn spans_of_number(formula: &str, number: Decimal) -> Vec<Span> {
    let tokens = tokens(formula, &[]);
    let mut spans = Vec::new();
    // For each open bracket, whether it is a rounding's.
    let mut brackets = Vec::new();
    let mut previous = "";
    for Token { text, span } in &tokens {
        let is_decimals = previous == "," && brackets.last() == Some(&true);
        match text.as_str() {
            "(" => {
                let name = previous.to_uppercase();
                brackets.push(name.starts_with("ROUND") || name == "TRUNC");
            }
            ")" => drop(brackets.pop()),
            _ if !is_decimals && Decimal::from_str_exact(text) == Ok(number) => spans.push(*span),
            _ => {}
        }
        previous = text;
    }
    spans
}

/// What was read, or where and why reading failed.
type Parsed<T = Expr> = Result<T, (Span, Message)>;

/// An expression, and where it stands in the formula.
struct Spanned {
    expr: Expr,
    span: Span,
}

/// What stands between the brackets of a call.
struct Arguments {
    values: Vec<Spanned>,
    /// The position of each comma among the tokens.
    commas: Vec<usize>,
}

/// A parser with one method for each level of precedence, from `comparison` down to `atom`.
struct Reader {
    tokens: Vec<Token>,
    next: usize,
    depth: usize,
    names: Vec<(String, Span)>,
}

impl Reader {
    fn peek(&self) -> &Token {
        &self.tokens[self.next.min(self.tokens.len() - 1)]
    }

    fn take(&mut self, sign: &str) -> bool {
        let found = self.peek().text == sign;
        self.next += usize::from(found);
        found
    }

    fn unexpected<T>(&self, wanted: Message) -> Parsed<T> {
        let Token { text, span } = self.peek();
        let found = if text.is_empty() {
            msg!("end-of-formula")
        } else {
            named(format!("`{text}`"), msg!("word-quoted", text))
        };
        Err((*span, msg!("formula-syntax", wanted, found, functions = FUNCTIONS)))
    }

    fn expect(&mut self, sign: &str, wanted: Message) -> Parsed<()> {
        if self.take(sign) { Ok(()) } else { self.unexpected(wanted) }
    }

    /// What `read` gives, and where that stands.
    fn spanned(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed<Spanned> {
        let start = self.peek().span.start;
        let expr = read(self)?;
        let end = self.tokens[self.next - 1].span.end;
        Ok(Spanned { expr, span: Span { start, end } })
    }

    fn take_operator(&mut self, operators: &[Operator]) -> Option<Operator> {
        operators.iter().copied().find(|operator| self.take(operator.sign()))
    }

    fn whole(&mut self) -> Parsed {
        let expr = self.comparison()?;
        if self.peek().text == ")" {
            let first = self.next.saturating_sub(QUOTED_TOKENS - 1);
            return Err((self.peek().span, msg!("formula-unopened", text = self.quoted(first))));
        }
        self.expect("", msg!("an-operator")).map(|()| expr)
    }

    /// A few tokens from the one at `first`, by which a reader finds the spot.
    fn quoted(&self, first: usize) -> String {
        self.tokens[first..].iter().take(QUOTED_TOKENS).map(|token| token.text.as_str()).collect()
    }

    fn comparison(&mut self) -> Parsed {
        let mut left = self.sum()?;
        let first_sign = self.peek().span;
        while let Some(operator) = self.take_operator(&Comparison::ALL.map(Operator::Compare)) {
            let right = self.sum()?;
            // Excel ranks TRUE above every number, so `7 < x < 13` never means what it seems to.
            if left.is_condition() || right.is_condition() {
                return Err((first_sign, msg!("comparison-chain")));
            }
            left = left.binary(operator, right);
        }
        Ok(left)
    }

    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        while let Some(operator) = self.take_operator(&[Operator::Add, Operator::Subtract]) {
            sum = sum.binary(operator, self.product()?);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed {
        let mut product = self.signed()?;
        loop {
            if self.take("*") {
                product = product * self.signed()?;
            } else if self.take("/") {
                let Spanned { expr: divisor, span } = self.spanned(Self::signed)?;
                if divisor.evaluate(&|_| None).is_ok_and(|divisor| divisor.is_zero()) {
                    return Err((span, msg!("formula-divides-by-zero")));
                }
                product = product.binary(Operator::Divide(span), divisor);
            } else {
                return Ok(product);
            }
        }
    }

    fn signed(&mut self) -> Parsed {
        let mut negative = false;
        while let Some(sign) = ["-", "+"].into_iter().find(|sign| self.take(sign)) {
            negative ^= sign == "-";
        }
        let mut value = self.atom()?;
        if self.take("%") {
            value = value / 100;
        }
        Ok(if negative { -value } else { value })
    }

    fn atom(&mut self) -> Parsed {
        let Token { text, span } = self.peek().clone();
        if !text.starts_with(starts_a_name)
            && let Ok(number) = Decimal::from_str_exact(&text)
        {
            self.next += 1;
            return Ok(Expr::Number(number));
        }
        if self.take("(") {
            return self.within_brackets(span, Self::comparison);
        }
        if !text.starts_with(starts_a_name) {
            return self.unexpected(msg!("a-value"));
        }
        self.next += 1;
        if self.take("(") {
            return self.function_call(&text.to_uppercase(), span);
        }
        Ok(Expr::Figure(self.position_of(text, span)))
    }

    /// The position of a name in `names`, to which a new one is added.
    fn position_of(&mut self, name: String, span: Span) -> usize {
        if let Some(position) = self.names.iter().position(|(known, _)| *known == name) {
            return position;
        }
        self.names.push((name, span));
        self.names.len() - 1
    }

    /// The rest of a call, after its opening bracket.
    fn function_call(&mut self, name: &str, span: Span) -> Parsed {
        let arguments = self.within_brackets(span, Self::arguments)?;
        for comma in arguments.commas {
            expect_no_thousands(name, &self.tokens[comma - 1], &self.tokens[comma + 1])?;
        }
        call(name, span, arguments.values)
    }

    fn arguments(&mut self) -> Parsed<Arguments> {
        let mut values = vec![self.spanned(Self::comparison)?];
        let mut commas = Vec::new();
        while self.take(",") {
            commas.push(self.next - 1);
            values.push(self.spanned(Self::comparison)?);
        }
        Ok(Arguments { values, commas })
    }

    fn within_brackets<T>(&mut self, opening: Span, read: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return Err((opening, msg!("formula-too-deep", limit = MAX_DEPTH)));
        }
        self.depth += 1;
        let inner = read(self)?;
        self.depth -= 1;
        if self.peek().text.is_empty() {
            let first = self.tokens.iter().position(|token| token.span.start == opening.start);
            let text = self.quoted(first.unwrap_or_default());
            return Err((opening, msg!("formula-unclosed", text)));
        }
        self.expect(")", msg!("a-closing-bracket")).map(|()| inner)
    }
}

/// `MIN(x, 41,100)` is 41 in Excel too, and no number of arguments gives it away. `before` and
/// `after` stand around a comma between two arguments.
fn expect_no_thousands(function: &str, before: &Token, after: &Token) -> Parsed<()> {
    let text = format!("{},{}", before.text, after.text);
    let is_grouped = before.span.end + 1 == after.span.start && spelling::printed(&text).is_some();
    if is_grouped && (["MIN", "MAX"].contains(&function) || after.text.starts_with('0')) {
        let span = Span { start: before.span.start, end: after.span.end };
        return Err((span, msg!("formula-thousands", text, plain = text.replace(',', ""))));
    }
    Ok(())
}

/// The call of the function `name`, which stands at `span`.
fn call(name: &str, span: Span, mut arguments: Vec<Spanned>) -> Parsed {
    let count = arguments.len();
    let misused = |usage: &str| Err((span, msg!("formula-arguments", name, count, usage)));
    match (name, count) {
        ("INT", 1) => return Ok(arguments.swap_remove(0).expr.rounded(Rounding::Floor, 0)),
        ("INT", _) => return misused("x"),
        ("TRUNC", 1) => return Ok(arguments.swap_remove(0).expr.cut()),
        ("TRUNC", 2) => return call(Rounding::Down.key(), span, arguments),
        ("TRUNC", _) => return misused("x, 2"),
        _ => {}
    }
    let function = match Rounding::ALL.into_iter().find(|rounding| rounding.key() == name) {
        Some(Rounding::Floor | Rounding::Ceiling) if count != 2 => return misused("x, 0.01"),
        Some(rounding @ (Rounding::Floor | Rounding::Ceiling)) => {
            Function::Multiple(rounding, arguments[1].span)
        }
        Some(_) if count != 2 => return misused("x, 2"),
        Some(rounding) => {
            let places = decimal_places(&arguments[1])?;
            return Ok(arguments.swap_remove(0).expr.rounded(rounding, places));
        }
        None => function_named(name, span)?,
    };
    match function {
        Function::Abs if count != 1 => misused("x"),
        Function::If if !(2..=3).contains(&count) => misused("x > 0, x, 0"),
        _ => {
            Ok(Expr::Call(function, arguments.into_iter().map(|argument| argument.expr).collect()))
        }
    }
}

/// One of the functions that do not round.
fn function_named(name: &str, span: Span) -> Parsed<Function> {
    let all =
        [Function::Min, Function::Max, Function::Abs, Function::If, Function::And, Function::Or];
    all.into_iter().find(|function| function.name() == name).ok_or_else(|| {
        let near = suggest(name, FUNCTIONS.split(' '));
        (span, msg!("formula-function", name, near))
    })
}

/// The second argument of `ROUND`, which must be a whole number and read no figure.
fn decimal_places(argument: &Spanned) -> Parsed<i32> {
    if let Ok(constant) = argument.expr.evaluate(&|_| None)
        && let Some(whole) = constant.cut(6).filter(Decimal::is_integer)
        && let Ok(places) = i32::try_from(whole)
        && PLACES.contains(&places)
    {
        return Ok(places);
    }
    Err((argument.span, msg!("formula-places", least = PLACES.start(), most = PLACES.end())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn renaming_takes_whole_names_and_leaves_functions_alone() {
        let other_name = |name: &str| match name {
            "MAX" => Some("上限"),
            "損失率(低圧)" => Some("loss"),
            _ => None,
        };
        let formula = renamed("MAX(MAX, MAX_2)÷損失率（低圧）", &["損失率（低圧）"], other_name);
        assert_eq!(formula, "MAX(上限, MAX_2)÷loss");
    }

    #[test]
    fn formulas_mean_what_they_do_in_excel() {
        // The FLOOR and CEILING cases follow Excel 2010's rules for signs.
        let cases = "ROUNDDOWN(1 / 3 * 3, 2) → 1; =round(-6.855, 2) → -6.86; ROUNDUP(-0.001, 2) → -0.01; ROUNDDOWN(-0.019, 2) → -0.01
            ROUND(44250, -2) → 44300; FLOOR(-2.5, 2) → -4; FLOOR(-2.5, -2) → -2; CEILING(-2.5, 2) → -2; CEILING(-2.5, -2) → -4
            FLOOR(0.29, 0.01) → 0.29; CEILING(1, 0) → 0; 1 - 2 - 3 → -4; 8 / 4 / 2 → 1; -2 * -3 + 1 → 7; 1 - 6.9% → 0.931; .5 + 1. → 1.5
            （１．５＋２）×２÷７ → 1; (2 > 1) * 5 + (1 <> 1) → 5; IF(AND(1 ≦ 1, OR(0, 2)), 3) → 3; IF(0, 3) → 0; MAX(1, 3, 2) - MIN(4, ABS(-5)) → -1
            INT(8.9) → 8; int(-8.1) → -9; INT(1 / 3 * 3) → 1; TRUNC(-8.9) → -8; TRUNC(-1.239, 2) → -1.23; TRUNC(1299, -2) → 1200
            MAX(0,100) + MIN(41, 100) + IF(2>1,100,0) → 241";
        for (text, value) in cases.split([';', '\n']).map(|case| case.split_once(" → ").unwrap())
        {
            let formula = Formula::parse(text, Place::file("test"), &[]).unwrap();
            assert_eq!(
                formula.expr.evaluate(&|_| None).unwrap().cut(9),
                value.parse().ok(),
                "{text}"
            );
        }
    }
}
