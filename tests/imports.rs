//! Tests that the files in src/ have no import cycles.
//!
//! A file imports another if it names a path to one of its items. A re-export is not an import
//! itself: it is followed to the file that defines the item.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use syn::{Expr, Item, Token, UseTree, Visibility, punctuated::Punctuated, visit::Visit};

/// The path of a module or an item, starting at the crate's root.
type Name = Vec<String>;

/// The paths that one source file mentions and re-exports, each starting at the crate's root.
#[derive(Default)]
struct File {
    /// The module that is being visited: the file's own, or one that is declared inline in it.
    module: Name,
    mentions: Vec<Name>,
    re_exports: BTreeMap<String, Name>,
}

impl File {
    fn absolute(&self, path: &[String]) -> Name {
        let mut name = self.module.clone();
        for segment in path {
            match segment.as_str() {
                "crate" => name.clear(),
                "super" => drop(name.pop()),
                "self" => {}
                _ => name.push(segment.clone()),
            }
        }
        name
    }
}

/// Lists each path in a `use` declaration, with the name that it binds.
fn leaves(tree: &UseTree, prefix: &[String]) -> Vec<(String, Name)> {
    let longer = |segment: &syn::Ident| [prefix, &[segment.to_string()]].concat();
    match tree {
        UseTree::Path(path) => leaves(&path.tree, &longer(&path.ident)),
        UseTree::Name(name) => vec![(name.ident.to_string(), longer(&name.ident))],
        UseTree::Rename(name) => vec![(name.rename.to_string(), longer(&name.ident))],
        UseTree::Glob(_) => vec![("*".into(), prefix.to_vec())],
        UseTree::Group(group) => group.items.iter().flat_map(|tree| leaves(tree, prefix)).collect(),
    }
}

impl Visit<'_> for File {
    fn visit_item(&mut self, item: &Item) {
        match item {
            // Unit tests may import anything, so they are skipped.
            Item::Mod(module) if module.ident == "tests" => {}
            Item::Mod(module) => {
                self.module.push(module.ident.to_string());
                syn::visit::visit_item(self, item);
                self.module.pop();
            }
            Item::Use(import) => {
                for (binding, path) in leaves(&import.tree, &[]) {
                    let name = self.absolute(&path);
                    match import.vis {
                        Visibility::Inherited => self.mentions.push(name),
                        _ => drop(self.re_exports.insert(binding, name)),
                    }
                }
            }
            _ => syn::visit::visit_item(self, item),
        }
    }

    /// Visits the paths in a macro's arguments, such as those of `format!` or of the language
    /// registry.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let segments: Name =
            path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        if segments.len() > 1 || self.re_exports.contains_key(&segments[0]) {
            self.mentions.push(self.absolute(&segments));
        }
        syn::visit::visit_path(self, path);
    }
}

#[derive(Default)]
struct Crate(BTreeMap<Name, File>);

impl Crate {
    fn add(&mut self, module: Name, text: &str) {
        let mut file = File { module: module.clone(), ..File::default() };
        file.visit_file(&syn::parse_file(text).unwrap());
        self.0.insert(module, file);
    }

    /// Reads the file of `module`, and the files of all the modules below it.
    fn read(&mut self, root: &Path, module: Name) {
        let stem = root.with_file_name(module.join("/"));
        let places = [stem.with_extension("rs"), stem.join("mod.rs")];
        let place = places.iter().find(|place| place.is_file() && !module.is_empty());
        let text = fs::read_to_string(place.map_or(root, |place| place)).unwrap();
        for item in syn::parse_file(&text).unwrap().items {
            if let Item::Mod(child @ syn::ItemMod { content: None, .. }) = item {
                self.read(root, [&module[..], &[child.ident.to_string()]].concat());
            }
        }
        self.add(module, &text);
    }

    /// The module whose file defines `name`.
    fn home(&self, name: &[String]) -> &Name {
        let longest = (0..=name.len()).rev().find_map(|end| self.0.get_key_value(&name[..end]));
        let (module, file) = longest.unwrap();
        match name.get(module.len()).and_then(|item| file.re_exports.get(item)) {
            Some(original) if original[..] != name[..=module.len()] => self.home(original),
            _ => module,
        }
    }

    fn imports(&self, module: &Name) -> BTreeSet<&Name> {
        let homes = self.0[module].mentions.iter().map(|name| self.home(name));
        homes.filter(|&home| home != module).collect()
    }

    /// The modules that import themselves, directly or through other modules.
    fn in_cycles(&self) -> Vec<String> {
        let returns = |start: &&Name| {
            let (mut pending, mut reached) = (Vec::from_iter(self.imports(start)), BTreeSet::new());
            while let Some(module) = pending.pop() {
                if reached.insert(module) {
                    pending.extend(self.imports(module));
                }
            }
            reached.contains(start)
        };
        self.0
            .keys()
            .filter(returns)
            .map(|module| format!("crate::{}", module.join("::")))
            .collect()
    }
}

#[test]
fn the_library_and_the_command_have_no_import_cycles() {
    for root in ["src/lib.rs", "src/cli/main.rs"] {
        let mut files = Crate::default();
        files.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root), Name::new());
        assert!(files.0.len() > 1);
        assert_eq!(files.in_cycles(), [""; 0], "under {root}");
    }
}

#[test]
fn a_cycle_is_found_through_a_re_export_and_through_a_parent() {
    let cycles = |parent: &str, child: &str| {
        let mut files = Crate::default();
        files.add(vec![], "use a::Child;");
        files.add(vec!["a".into()], parent);
        files.add(vec!["a".into(), "child".into()], child);
        files.add(vec!["b".into()], "use crate::a::Child;");
        files.in_cycles()
    };
    assert_eq!(cycles("pub use child::Child;", "use super::Parent;"), [""; 0]);
    assert_eq!(
        cycles("pub use child::Child;", "use crate::b::B;"),
        ["crate::a::child", "crate::b"]
    );
    assert_eq!(cycles("list! { A = child::A, }", "use super::Parent;").len(), 2);
    assert_eq!(
        cycles("fn f() { child::g() }", "use super::Parent;"),
        ["crate::a", "crate::a::child"]
    );
}
