//! One tariff on both sides of a revision.

use crate::inputs::Member;
use crate::pricing::{
    Basis, Branch, Difference, Expr, FigureId, Month, Name, Number, ParameterSet, Row, RowFigure,
    Sheet, Side, Tariff, Term, TermVersion, Topic, Trial,
};

pub struct RevisedTariff<'a> {
    pub member: &'a Member,
    pub trial: Trial<'a>,
    /// Its rows and sets that come, go or change.
    pub outline: Vec<Difference<'a>>,
    /// Row by row, with the main prices first. The rows that the part leaves out are among them.
    pub classes: Vec<RevisedClass<'a>>,
    /// The past months in which both sides are priced.
    pub compared: Vec<Month>,
}

/// The customers of a row, on the main prices or in a set that has terms of its own on either side.
pub struct RevisedClass<'a> {
    pub row: &'a Row,
    pub set: Option<&'a ParameterSet>,
    pub branch: Branch,
    pub bases: [Basis<'a>; 2],
    pub is_printed: bool,
    /// Whether the row is sold after the revision too.
    pub stays: bool,
    pub differences: Vec<Difference<'a>>,
}

impl<'a> RevisedTariff<'a> {
    /// Writes the prices of both sides, and each number that differs.
    pub fn price(sheet: &mut Sheet, member: &'a Member, trial: Trial<'a>) -> Self {
        let tariff = &*member.tariff;
        let from = trial.from;
        let sets =
            [vec![None], Vec::from_iter(sets_with_terms(tariff, from).into_iter().map(Some))];
        let mut classes = Vec::new();
        for row in rows_with_customers(tariff, from) {
            for set in sets.concat() {
                classes.push(RevisedClass {
                    row,
                    set,
                    branch: set.map_or(member.branch.clone(), |set| set.branch(&member.branch)),
                    bases: Side::BOTH.map(|side| trial.basis(tariff, set, side)),
                    is_printed: member.rows.contains(&row.id),
                    stays: row.period.contains(from) && tariff.period.contains(from),
                    differences: Vec::new(),
                });
            }
        }
        let outline = tariff.differences_of_outline(&Vec::from_iter(member.all_rows()), from);
        let mut this = Self { member, trial, outline, classes, compared: Vec::new() };
        this.price_classes(sheet, &trial);
        for class in this.classes.iter_mut().filter(|class| class.stays) {
            class.find_differences(sheet, &trial);
        }
        this
    }

    /// Writes each class's prices on both sides, and their differences.
    pub fn price_classes(&self, sheet: &mut Sheet, trial: &Trial<'a>) {
        let tariff = &self.member.tariff;
        trial.price(sheet, &self.member.branch, tariff, None);
        for set in sets_with_terms(tariff, trial.from) {
            trial.price(sheet, &set.branch(&self.member.branch), tariff, Some(set));
        }
        for class in self.classes.iter().filter(|class| class.is_printed) {
            class.subtract(sheet, trial, RowFigure::BeforeSubsidy);
        }
    }

    /// The first printed row that is priced per kWh, or else the first, on the main prices.
    pub fn first_class(&self) -> Option<&RevisedClass<'a>> {
        let printed =
            self.classes.iter().filter(|it| it.is_printed && it.stays && it.set.is_none());
        printed.min_by_key(|class| !class.row.per_kwh())
    }

    /// The printed classes whose price is worked out otherwise than before.
    pub fn repriced(&self) -> impl Iterator<Item = &RevisedClass<'a>> {
        self.classes.iter().filter(|class| class.is_printed && class.is_repriced())
    }

    /// The terms whose series are the priced month's on both sides.
    pub fn lent_terms(&self) -> impl Iterator<Item = &'a Term> {
        let tariff = &self.member.tariff;
        tariff.terms.iter().filter(|term| !self.trial.set_rates.has(tariff, term))
    }

    /// Those of them that are charged per kW, and so should have been compared.
    pub fn unknown_charges(&self) -> impl Iterator<Item = &'a Term> {
        self.lent_terms().filter(|term| term.per_kw())
    }

    /// All that it changes for the printed classes, each with the class's row.
    pub fn differences(&self) -> impl Iterator<Item = (&str, &Difference<'a>)> {
        let printed = self.classes.iter().filter(|class| class.is_printed);
        let of_classes = printed
            .flat_map(|class| class.differences.iter().map(|it| (class.row.id.as_str(), it)));
        of_classes.chain(self.outline.iter().map(|difference| ("", difference)))
    }
}

/// A row that is new has none, unless all are.
fn rows_with_customers(tariff: &Tariff, from: Month) -> Vec<&Row> {
    let old = Vec::from_iter(tariff.rows_in(from - 1));
    if old.is_empty() { tariff.rows_in(from).collect() } else { old }
}

/// Those of either side. A set and its namesake on the other side are one.
fn sets_with_terms(tariff: &Tariff, from: Month) -> Vec<&ParameterSet> {
    let ended = tariff.sets_in(from - 1).filter(|set| tariff.set_like(set, from).is_none());
    let had_terms = |set| tariff.set_like(set, from - 1).is_some_and(ParameterSet::has_own_terms);
    tariff.sets_in(from).chain(ended).filter(|set| set.has_own_terms() || had_terms(set)).collect()
}

/// Writes the numbers of a difference, so that a notice can print them and `check` can prove them.
pub(super) fn write_numbers(
    sheet: &mut Sheet,
    trial: &Trial,
    branch: &Branch,
    difference: &Difference,
) {
    for side in Side::BOTH {
        if let Some(Number { name, param: Some(param), .. }) = difference.number(side) {
            sheet.scope(trial.branch(branch, side)).given(name.clone(), param);
        }
    }
}

impl<'a> RevisedClass<'a> {
    /// One of its row's figures, on one side.
    pub fn id(&self, trial: &Trial, side: Side, figure: RowFigure) -> FigureId {
        trial.branch(&self.branch, side).id(self.row.quantity(figure))
    }

    /// What the revision does to its price. Subsidies are the same on both sides, and left out.
    pub fn difference_id(&self, trial: &Trial) -> FigureId {
        let price = self.row.quantity(RowFigure::BeforeSubsidy);
        trial.branch(&self.branch, Side::New).id(price.difference())
    }

    /// The version of a term that is on its bill on one side.
    pub fn billed_version(&self, term: &'a Term, side: Side) -> Option<&'a TermVersion> {
        let Basis { tariff, parameters_of, .. } = side.of(self.bases);
        let version = term.versions.terms(parameters_of)?;
        (version.covers(self.row) && tariff.bills(term, self.row, parameters_of)).then_some(version)
    }

    /// Whether it goes through other versions than the main prices do.
    pub fn has_versions_of_its_own(&self, trial: &Trial) -> bool {
        self.bases.map(|basis| basis.parameters_of) != Side::BOTH.map(|side| trial.month_of(side))
    }

    fn is_repriced(&self) -> bool {
        let [old, new] = self.bases;
        let moves_a_price =
            |it: &Difference| !it.topic.is_wording() && !it.term.is_some_and(Term::per_kw);
        self.stays
            && (old.market_delay != new.market_delay || self.differences.iter().any(moves_a_price))
    }

    fn find_differences(&mut self, sheet: &mut Sheet, trial: &Trial) {
        let tariff = self.bases[0].tariff;
        self.differences = tariff.differences(self.row, self.bases.map(|it| it.parameters_of));
        let reads_a_series = |term: &Term| {
            term.versions.terms(trial.from).is_some_and(|it| !it.method.series().is_empty())
        };
        let is_a_charge = |term: &&Term| {
            term.per_kw() || (reads_a_series(term) && trial.set_rates.has(tariff, term))
        };
        for term in tariff.terms.iter().filter(is_a_charge) {
            self.compare_charge(sheet, trial, term);
        }
        for difference in &self.differences {
            write_numbers(sheet, trial, &self.branch, difference);
        }
    }

    fn compare_charge(&mut self, sheet: &Sheet, trial: &Trial, term: &'a Term) {
        let entries = Side::BOTH.map(|side| sheet.get(&self.id(trial, side, term.figure())));
        if entries.iter().flatten().any(|entry| entry.gap().is_some()) {
            return;
        }
        let charges = entries.map(|entry| {
            Some(Number { name: entry?.name.clone(), value: entry?.known()?, param: None })
        });
        let Some(charge) = Difference::of_charge(term, charges) else { return };
        // The number that a mere rate is set to would say the same again.
        let mut versions = Side::BOTH.into_iter().filter_map(|it| self.billed_version(term, it));
        if versions.all(|it| it.method.own_formula().is_none_or(|formula| formula.is_a_rate())) {
            self.differences.retain(|it| {
                it.term.is_none_or(|own| own.id != term.id)
                    || !matches!(it.topic, Topic::Amount | Topic::Value | Topic::Formula)
            });
        }
        self.differences.push(charge);
    }

    fn subtract(&self, sheet: &mut Sheet, trial: &Trial, figure: RowFigure) {
        let at = |side| sheet.position(&self.id(trial, side, figure.clone()));
        let Some((old, new)) = at(Side::Old).zip(at(Side::New)) else { return };
        let name = sheet.at(new).1.name.clone();
        let name = Name { quantity: name.quantity.difference(), ..name };
        let mut scope = sheet.scope(trial.branch(&self.branch, Side::New));
        scope.derive(name, Expr::Figure(new) - Expr::Figure(old));
    }
}
