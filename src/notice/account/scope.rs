//! Naming a set of classes, in words that no other customer could take for theirs.

use std::cmp::Reverse;
use std::fmt;

use indexmap::IndexSet;
use serde::{Serialize, Serializer};

use super::Class;

/// More names than these are too many to open a sentence.
const MOST_GROUPS: usize = 3;

/// The classes that a statement is true of. A template gets their name, which is empty for everyone.
#[derive(Clone, PartialEq)]
pub enum Scope {
    Everyone,
    /// Together the groups name its classes, and no other.
    Of(Vec<Group>),
    /// All but a few classes, which the groups name.
    AllBut(Vec<Group>),
    /// All the classes that the statements before it have left.
    TheRest,
}

/// The classes that fit all that it names, such as 中国・四国エリアの高圧（500kW以上）.
#[derive(Clone, Default, PartialEq)]
pub struct Group {
    /// Any of these, or any area if there is none.
    areas: Vec<String>,
    plan: Option<String>,
    voltage: Option<String>,
    /// A row's title, and its note where another row has that title too.
    title: Option<String>,
    note: Option<String>,
    whose: Option<String>,
}

impl Scope {
    /// Names the classes `inside`, as against those `outside`.
    pub fn of(inside: &[&Class], outside: &[&Class]) -> Self {
        if outside.is_empty() {
            return Self::Everyone;
        }
        let groups = Readers { inside, outside }.groups();
        if groups.len() > MOST_GROUPS {
            let others = Readers { inside: outside, outside: inside }.groups();
            if others.len() < groups.len() {
                return Self::AllBut(others);
            }
        }
        Self::Of(groups)
    }

    /// Whether it can open a sentence.
    pub fn is_brief(&self) -> bool {
        !matches!(self, Self::Of(groups) | Self::AllBut(groups) if groups.len() > MOST_GROUPS)
    }
}

/// No word of one group may seem to carry over to its neighbour. So all name their areas if one
/// does, and the narrowest comes first: 東北と関西の高圧 could mean Tohoku's 高圧 too.
fn in_reading_order(groups: Vec<(Group, Option<Vec<String>>)>) -> Vec<Group> {
    let names_areas = groups.iter().any(|(group, _)| !group.areas.is_empty());
    let mut groups = Vec::from_iter(groups.into_iter().map(|(group, its_areas)| match its_areas {
        Some(areas) if names_areas => Group { areas, ..group },
        _ => group,
    }));
    groups.sort_by_key(|group| Reverse(group.length()));
    groups
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Everyone => Ok(()),
            Self::TheRest => f.write_str("そのほかの区分"),
            Self::Of(groups) => f.write_str(&joined(groups)),
            Self::AllBut(groups) => write!(f, "{}を除く区分", joined(groups)),
        }
    }
}

fn joined(groups: &[Group]) -> String {
    let names = Vec::from_iter(groups.iter().map(Group::name));
    names.join(if names.len() == 2 { "と" } else { "、" })
}

impl Serialize for Scope {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Group {
    fn name(&self) -> String {
        let row = self.title.as_ref().map(|title| match &self.note {
            Some(note) => format!("「{title}（{note}）」"),
            None => format!("「{title}」"),
        });
        // Or a plan that is called 低圧 would be read as every contract of that voltage.
        let plan = self.plan.as_ref().map(|plan| format!("「{plan}」"));
        let parts = [plan, self.voltage.clone(), row];
        let mut contract = Vec::from_iter(parts.into_iter().flatten());
        if let Some(whose) = &self.whose {
            match contract.last_mut() {
                Some(last) => *last += &format!("（{whose}）"),
                None if whose.ends_with("お客さま") || whose.ends_with("契約") => {
                    contract.push(whose.clone())
                }
                None => contract.push(format!("{whose}のご契約")),
            }
        }
        Vec::from_iter(self.areas_in_words().into_iter().chain(contract)).join("の")
    }

    /// 中国・四国エリア
    fn areas_in_words(&self) -> Option<String> {
        let (last, others) = self.areas.split_last()?;
        let others = others.iter().map(|area| area.trim_end_matches("エリア"));
        Some(Vec::from_iter(others.chain([last.as_str()])).join("・"))
    }

    fn names(&self, class: &Class) -> bool {
        let is_in_area = class.area.as_ref().is_some_and(|area| self.areas.contains(area));
        (self.areas.is_empty() || is_in_area)
            && fits(self.plan.as_ref(), Some(&class.plan))
            && fits(self.voltage.as_ref(), Some(&class.voltage))
            && fits(self.title.as_ref(), Some(&class.title))
            && fits(self.note.as_ref(), class.note.as_ref())
            && fits(self.whose.as_ref(), class.whose.as_ref())
    }

    /// The areas of those of `classes` that it names. `None` if one of them has none.
    fn areas_among(&self, classes: &[&Class]) -> Option<Vec<String>> {
        let named = classes.iter().filter(|class| self.names(class));
        let areas: IndexSet<String> =
            named.map(|class| class.area.clone()).collect::<Option<_>>()?;
        Some(Vec::from_iter(areas))
    }

    /// How much a reader has to take in. A voltage is said sooner than a row.
    fn length(&self) -> usize {
        let parts = [
            (&self.plan, 1),
            (&self.voltage, 1),
            (&self.title, 2),
            (&self.note, 2),
            (&self.whose, 1),
        ];
        let lengths =
            parts.into_iter().filter(|(part, _)| part.is_some()).map(|(_, length)| length);
        lengths.sum::<usize>() + usize::from(!self.areas.is_empty())
    }

    /// Every way to name a class but by its area. The last says the most.
    fn candidates(class: &Class) -> Vec<Self> {
        let title = Some(class.title.clone());
        let rows = [
            Self::default(),
            Self { voltage: Some(class.voltage.clone()), ..Self::default() },
            Self { title: title.clone(), ..Self::default() },
            Self { title: title.clone(), voltage: Some(class.voltage.clone()), ..Self::default() },
            Self { title, note: class.note.clone(), ..Self::default() },
        ];
        let mut candidates = Vec::new();
        for plan in [None, Some(class.plan.clone()).filter(|plan| !plan.is_empty())] {
            for row in &rows {
                for whose in [None, class.whose.clone()] {
                    candidates.push(Self { plan: plan.clone(), whose, ..row.clone() });
                }
            }
        }
        candidates
    }
}

fn fits(named: Option<&String>, own: Option<&String>) -> bool {
    named.is_none() || named == own
}

/// The classes that a statement is true of, and the others.
struct Readers<'a> {
    inside: &'a [&'a Class],
    outside: &'a [&'a Class],
}

impl Readers<'_> {
    /// Together they name those inside.
    fn groups(&self) -> Vec<Group> {
        let mut groups = Vec::new();
        let mut unnamed = self.inside.to_vec();
        while let Some(first) = unnamed.first() {
            let group = self.widest_group(first, &unnamed);
            let its_areas = group.areas_among(&unnamed);
            unnamed.retain(|class| !group.names(class));
            groups.push((group, its_areas));
        }
        in_reading_order(groups)
    }

    /// The group that names `class` and most of the `unnamed`, in the fewest words.
    fn widest_group(&self, class: &Class, unnamed: &[&Class]) -> Group {
        let mut candidates = Group::candidates(class);
        let safe = candidates.iter().map(|group| self.in_safe_areas(group.clone(), unnamed));
        let widest = safe.flatten().filter(|group| group.names(class)).min_by_key(|group| {
            (unnamed.iter().filter(|class| !group.names(class)).count(), group.length())
        });
        widest.unwrap_or_else(|| {
            let fullest = candidates.pop().unwrap_or_default();
            let in_full = Group { areas: Vec::from_iter(class.area.clone()), ..fullest };
            self.without_needless_words(in_full)
        })
    }

    /// Where no name is safe from a careless reading, the class is named as its table names it.
    fn without_needless_words(&self, mut group: Group) -> Group {
        if self.inside.iter().chain(self.outside).all(|it| Some(&it.plan) == group.plan.as_ref()) {
            group.plan = None;
        }
        group
    }

    /// The group for all areas if it misleads nobody, or else for those where it does not.
    fn in_safe_areas(&self, mut group: Group, unnamed: &[&Class]) -> Option<Group> {
        let misled = self.outside.iter().filter(|class| self.may_take_for_theirs(class, &group));
        // One whose tariff names no area may live in any.
        let unsafe_areas: Vec<&String> =
            misled.map(|class| class.area.as_ref()).collect::<Option<_>>()?;
        if unsafe_areas.is_empty() {
            return Some(group);
        }
        let named = unnamed.iter().filter(|class| group.names(class));
        let areas: IndexSet<&String> = named.filter_map(|class| class.area.as_ref()).collect();
        group.areas = areas.into_iter().filter(|it| !unsafe_areas.contains(it)).cloned().collect();
        (!group.areas.is_empty()).then_some(group)
    }

    /// 500kW以上 is true of a customer whose row is not parted by size, and 1kWhにつき of one whose
    /// row is 高圧 1kWhにつき.
    fn may_take_for_theirs(&self, class: &Class, group: &Group) -> bool {
        let mut of_its_row = self.inside.iter().chain(self.outside);
        let is_told_apart = of_its_row.any(|other| {
            other.tariff == class.tariff && other.row == class.row && other.whose == group.whose
        });
        let has_the_title =
            |title: &String| class.title == *title || class.title.ends_with(&format!(" {title}"));
        group.plan.as_ref().is_none_or(|plan| class.plan.is_empty() || class.plan.starts_with(plan))
            && fits(group.voltage.as_ref(), Some(&class.voltage))
            && group.title.as_ref().is_none_or(has_the_title)
            && fits(group.note.as_ref(), class.note.as_ref())
            && (fits(group.whose.as_ref(), class.whose.as_ref()) || !is_told_apart)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each class is written `AREA VOLTAGE WHOSE`, and starts with `*` if it is inside the scope.
    fn name(classes: &[&str]) -> String {
        let class = |written: &&str| {
            let words = Vec::from_iter(written.trim_start_matches('*').split(' '));
            Class {
                tariff: words[0].into(),
                area: Some(format!("{}エリア", words[0])),
                row: words[1].into(),
                voltage: words[1].into(),
                title: format!("{} 1kWhにつき", words[1]),
                whose: words.get(2).map(|whose| whose.to_string()),
                ..Class::default()
            }
        };
        let (inside, outside): (Vec<&str>, Vec<&str>) =
            classes.iter().partition(|it| it.starts_with('*'));
        let [inside, outside] = [inside, outside].map(|it| Vec::from_iter(it.iter().map(class)));
        Scope::of(&Vec::from_iter(&inside), &Vec::from_iter(&outside)).to_string()
    }

    #[test]
    fn a_scope_says_no_more_than_it_must() {
        assert_eq!(name(&["*東北 高圧", "*四国 高圧"]), "");
        assert_eq!(name(&["*東北 高圧", "東北 特別高圧", "*四国 高圧"]), "高圧");
        assert_eq!(name(&["東北 高圧", "*中国 高圧", "*四国 高圧"]), "中国・四国エリア");
    }

    #[test]
    fn a_sets_label_is_kept_from_those_whom_it_would_mislead() {
        let [small, large] = ["四国 高圧 500kW未満", "*四国 高圧 500kW以上"];
        assert_eq!(name(&[small, large]), "500kW以上のご契約");
        assert_eq!(name(&[small, large, "四国 特別高圧"]), "高圧（500kW以上）");
        assert_eq!(name(&["東北 高圧", small, large]), "四国エリアの500kW以上のご契約");
    }

    #[test]
    fn many_classes_are_named_by_the_few_that_are_not_among_them() {
        let classes = ["*九州 甲", "*九州 乙", "*九州 丙", "*九州 丁", "九州 戊"];
        assert_eq!(name(&classes), "戊を除く区分");
        assert_eq!(name(&classes[2..]), "丙と丁");
    }

    #[test]
    fn no_word_is_left_to_carry_over_to_a_neighbouring_name() {
        let classes = ["*東北 高圧", "*東北 特別高圧", "四国 高圧", "*四国 特別高圧"];
        assert_eq!(name(&classes), "四国エリアの特別高圧と東北エリア");
    }
}
