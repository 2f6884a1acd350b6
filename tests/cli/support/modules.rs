//! Which files of a crate use which, by following each path to the file that defines its item.
//!
//! A `pub use` only passes an item on, so it leads through a `mod.rs` and not to it. Code that is
//! for tests alone is left out. A method call has no path, and counts for nothing.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Item, UseTree, Visibility};

/// The segments of a path. That of a module starts with `crate`.
type Path = Vec<String>;

#[derive(Default)]
struct Module {
    file: String,
    items: BTreeSet<String>,
    /// What each `use` brings in, by the name that it has here.
    imports: Vec<(String, Path)>,
    globs: Vec<Path>,
    /// Every path that its own code names.
    named: BTreeSet<Path>,
}

enum Target {
    Module(Path),
    /// An item, by its file.
    Item(String),
}

pub struct Modules(BTreeMap<Path, Module>);

impl Modules {
    /// `sources` has each file's text by its path from `src`, starting at `lib.rs`.
    pub fn of(sources: &BTreeMap<String, String>) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add_file(sources, vec!["crate".into()], "lib.rs");
        modules
    }

    fn add_file(&mut self, sources: &BTreeMap<String, String>, at: Path, file: &str) {
        let parsed = syn::parse_file(&sources[file]).unwrap_or_else(|it| panic!("{file}: {it}"));
        self.add(sources, at, file, &parsed.items);
    }

    fn add(&mut self, sources: &BTreeMap<String, String>, at: Path, file: &str, items: &[Item]) {
        let mut module = Module { file: file.into(), ..Module::default() };
        for item in items.iter().filter(|item| !is_for_tests(item)) {
            let Item::Mod(child) = item else {
                module.items.extend(defined_by(item));
                module.visit_item(item);
                continue;
            };
            let at = [&at[..], &[child.ident.to_string()]].concat();
            if let Some((_, items)) = &child.content {
                self.add(sources, at, file, items);
            } else {
                let names = [".rs", "/mod.rs"].map(|ending| at[1..].join("/") + ending);
                let file = names.iter().find(|name| sources.contains_key(*name));
                self.add_file(sources, at, file.unwrap());
            }
        }
        self.0.insert(at, module);
    }

    /// For each file, the other files whose items it names.
    pub fn uses(&self) -> BTreeMap<String, BTreeSet<String>> {
        let mut uses = BTreeMap::<_, BTreeSet<_>>::new();
        for (at, module) in &self.0 {
            let used = uses.entry(module.file.clone()).or_default();
            for path in &module.named {
                if let Some(Target::Item(file)) = self.resolve(at, path, &mut Vec::new()) {
                    used.insert(file);
                }
            }
            used.remove(&module.file);
        }
        uses
    }

    /// The files that name another crate.
    pub fn users_of(&self, name: &str) -> BTreeSet<&str> {
        let names_it = |path: &Path| path.len() > 1 && path[0] == name;
        let users = self.0.values().filter(|module| module.named.iter().any(names_it));
        users.map(|module| module.file.as_str()).collect()
    }

    /// The shortest cycle through each file that lies on one, from its first file by name.
    pub fn cycles(&self) -> BTreeSet<Vec<String>> {
        let uses = self.uses();
        let cycles = uses.keys().filter_map(|file| way_back(&uses, file)).map(|mut cycle| {
            let first = (0..cycle.len()).min_by_key(|at| &cycle[*at]).unwrap();
            cycle.rotate_left(first);
            cycle
        });
        cycles.collect()
    }

    /// `None` for a local name or another crate's. `open` holds the lookups under way.
    fn resolve(&self, from: &Path, path: &[String], open: &mut Vec<Path>) -> Option<Target> {
        let mut at = from.clone();
        for (position, segment) in path.iter().enumerate() {
            match segment.as_str() {
                "crate" => at.truncate(1),
                "super" => drop(at.pop()),
                "self" => {}
                name => match self.look_up(&at, name, position + 1 == path.len(), open)? {
                    Target::Module(inner) => at = inner,
                    item => return Some(item),
                },
            }
        }
        Some(Target::Module(at))
    }

    /// A function may have the name of a module, and is meant at the end of a path.
    fn look_up(&self, at: &Path, name: &str, last: bool, open: &mut Vec<Path>) -> Option<Target> {
        let module = &self.0[at];
        let inner = [&at[..], &[name.into()]].concat();
        let child = self.0.contains_key(&inner).then(|| Target::Module(inner.clone()));
        if open.contains(&inner) || (child.is_some() && !last) {
            return child;
        }
        if module.items.contains(name) {
            return Some(Target::Item(module.file.clone()));
        }
        open.push(inner);
        let mut imports = module.imports.iter().filter(|(own, _)| own == name);
        let found = imports.find_map(|(_, path)| self.resolve(at, path, open)).or(child);
        let found = found.or_else(|| {
            // The glob of an enum has every name, and is counted where it stands.
            module.globs.iter().find_map(|glob| match self.resolve(at, glob, open)? {
                Target::Module(source) => self.look_up(&source, name, last, open),
                Target::Item(_) => None,
            })
        });
        open.pop();
        found
    }
}

/// The files on a shortest way from `start` back to it.
fn way_back(uses: &BTreeMap<String, BTreeSet<String>>, start: &String) -> Option<Vec<String>> {
    let mut seen = BTreeSet::new();
    let mut ways = VecDeque::from([vec![start.clone()]]);
    while let Some(way) = ways.pop_front() {
        for next in &uses[way.last().unwrap()] {
            if next == start {
                return Some(way);
            }
            if seen.insert(next) {
                ways.push_back([&way[..], std::slice::from_ref(next)].concat());
            }
        }
    }
    None
}

fn is_for_tests(item: &Item) -> bool {
    let attributes = match item {
        Item::Mod(item) => &item.attrs,
        Item::Use(item) => &item.attrs,
        Item::Fn(item) => &item.attrs,
        Item::Impl(item) => &item.attrs,
        _ => return false,
    };
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    let mut conditions = lists.filter(|list| list.path.is_ident("cfg"));
    conditions.any(|list| paths_in(list.tokens.clone()).iter().any(|path| path == &["test"]))
}

fn defined_by(item: &Item) -> Vec<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Macro(syn::ItemMacro { ident: Some(name), .. }) => name,
        Item::Macro(call) => return names_before_blocks(call.mac.tokens.clone()),
        _ => return Vec::new(),
    };
    vec![name.to_string()]
}

/// What a call such as `keys! { dated { … } }` declares.
fn names_before_blocks(tokens: TokenStream) -> Vec<String> {
    let tokens = Vec::from_iter(tokens);
    let names = tokens.windows(2).filter_map(|pair| match pair {
        [TokenTree::Ident(name), TokenTree::Group(_)] => Some(name.to_string()),
        _ => None,
    });
    names.collect()
}

/// The paths among a macro's tokens. What follows a dot is a field or a method.
fn paths_in(tokens: TokenStream) -> Vec<Path> {
    let mut paths: Vec<Path> = Vec::new();
    let mut signs = String::new();
    for token in tokens {
        match (token, paths.last_mut()) {
            (TokenTree::Punct(sign), _) => {
                signs.push(sign.as_char());
                continue;
            }
            (TokenTree::Ident(name), Some(path)) if signs == "::" => path.push(name.to_string()),
            (TokenTree::Ident(name), _) if signs != "." => paths.push(vec![name.to_string()]),
            (TokenTree::Group(group), _) => paths.extend(paths_in(group.stream())),
            _ => {}
        }
        signs.clear();
    }
    paths
}

impl Module {
    fn import(&mut self, mut path: Path, tree: &UseTree, is_passed_on: bool) {
        let name = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(path, &step.tree, is_passed_on);
            }
            UseTree::Group(group) => {
                let trees = group.items.iter();
                return trees.for_each(|tree| self.import(path.clone(), tree, is_passed_on));
            }
            UseTree::Glob(_) => None,
            UseTree::Name(leaf) if leaf.ident == "self" => path.last().cloned(),
            UseTree::Name(leaf) => {
                path.push(leaf.ident.to_string());
                path.last().cloned()
            }
            UseTree::Rename(leaf) => {
                path.push(leaf.ident.to_string());
                Some(leaf.rename.to_string())
            }
        };
        if !is_passed_on {
            self.named.insert(path.clone());
        }
        match name {
            Some(name) => self.imports.push((name, path)),
            None => self.globs.push(path),
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(Path::new(), &item.tree, !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.named.insert(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.named.extend(paths_in(call.tokens.clone()));
        visit::visit_macro(self, call);
    }
}
