//! Reading `identities.txt`, whose opening comment gives its format.

use std::sync::LazyLock;

const TABLE: &str = include_str!("identities.txt");

/// A name that identities may use.
#[derive(Clone, Copy)]
struct IdentityDefinition {
    name: &'static str,
    value: &'static str,
    /// For a variable, the rule of the grammar that draws its argument.
    rule: Option<&'static str>,
}

pub(in crate::fuzz::laws) struct Identity {
    pub name: &'static str,
    pub left: &'static str,
    pub right: &'static str,
    pub condition: Option<&'static str>,
    pub needs_zuse: bool,
    /// Those that it uses, in the table's order.
    definitions: Vec<IdentityDefinition>,
}

pub(in crate::fuzz::laws) static IDENTITIES: LazyLock<Vec<Identity>> = LazyLock::new(|| {
    let (mut section, mut definitions, mut identities) = ("", Vec::new(), Vec::new());
    for line in TABLE.lines().filter(|line| !line.is_empty() && !line.trim_start().starts_with('#')) {
        let columns: Vec<&str> = line.split("  ").map(str::trim).filter(|column| !column.is_empty()).collect();
        match (section, &columns[..]) {
            _ if !line.starts_with(' ') => section = line,
            ("names", &[names, value, ref rule @ ..]) if rule.len() <= 1 => {
                definitions.extend(names.split(' ').map(|name| IdentityDefinition {
                    name,
                    value,
                    rule: rule.first().copied(),
                }));
            }
            ("hoon" | "zuse", &[name, left, right, ref condition @ ..]) if condition.len() <= 1 => {
                let (condition, definitions) = (condition.first().copied(), used_by(&columns[1..], &definitions));
                identities.push(Identity { name, left, right, condition, needs_zuse: section == "zuse", definitions });
            }
            _ => panic!("identities.txt has a line with the wrong columns: {line}"),
        }
    }
    identities
});

/// The definitions that some expressions need. Each may need those before it.
fn used_by(expressions: &[&'static str], definitions: &[IdentityDefinition]) -> Vec<IdentityDefinition> {
    let (mut expressions, mut used) = (expressions.to_vec(), Vec::new());
    for definition in definitions.iter().rev() {
        // Of a wing only the last name is looked up in the subject, and a name before `=` is being bound.
        let words = expressions.iter().flat_map(|it| it.split(|it| " ()[]`!:".contains(it)));
        if words.filter_map(|word| word.rsplit(['.', '=']).next()).any(|name| name == definition.name) {
            expressions.push(definition.value);
            used.insert(0, *definition);
        }
    }
    used
}

impl Identity {
    /// The rule that draws each of its arguments.
    pub fn variables(&self) -> impl Iterator<Item = &'static str> {
        self.definitions.iter().filter_map(|definition| definition.rule)
    }

    /// The lines of Hoon that bind its names, given the source of each argument.
    pub fn bindings(&self, arguments: Vec<String>) -> String {
        let mut arguments = arguments.into_iter();
        let line = |IdentityDefinition { name, value, rule }: &IdentityDefinition| {
            let value =
                rule.and_then(|_| arguments.next()).map_or((*value).into(), |it| value.replace("ARGUMENT", &it));
            format!("=/  {name}  {value}\n")
        };
        self.definitions.iter().map(line).collect()
    }
}
