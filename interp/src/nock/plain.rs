//! The plain evaluator: one match arm for each rule of Nock 4K. The fast one is tested against it.

use super::binding::run_jet;
use super::cost::{equal, fuel_to_read};
use super::formula::Formula;
use super::hint::Hint;
use super::{Context, Failure, TraceFrame};
use crate::noun::Noun;
use crate::noun::axis::Axis;

const FUEL_PER_TASK: u64 = 4;

/// Work still to do. Each task takes its operands from the stack of products and leaves one there.
enum Task {
    Reduce {
        subject: Noun,
        formula: Noun,
    },
    Cons,
    Evaluate,
    IsCell,
    Increment,
    Equal,
    Branch {
        subject: Noun,
        yes: Noun,
        no: Noun,
    },
    Compose {
        next: Noun,
    },
    Push {
        subject: Noun,
        next: Noun,
    },
    Call {
        arm: Axis,
    },
    Edit {
        axis: Axis,
    },
    AdmitCellAsTag,
    Hint {
        hint: Option<Hint>,
        subject: Noun,
        next: Noun,
    },
    /// Marks the end of a hint that a crash would report.
    Leave(TraceFrame),
    Remember {
        subject: Noun,
        formula: Noun,
        scries: u32,
    },
    Scry,
}

struct Evaluation<'a> {
    context: &'a Context<'a>,
    tasks: Vec<Task>,
    products: Vec<Noun>,
}

pub(super) fn run(context: &Context, subject: Noun, formula: &Noun) -> Result<Noun, Failure> {
    context.budget.descend(|| evaluate(context, subject, formula))
}

fn evaluate(context: &Context, subject: Noun, formula: &Noun) -> Result<Noun, Failure> {
    let mut evaluation = Evaluation { context, tasks: Vec::new(), products: Vec::new() };
    evaluation.tasks.push(Task::Reduce { subject, formula: formula.clone() });
    while let Some(task) = evaluation.tasks.pop() {
        if let Err(failure) = evaluation.perform(task) {
            let open_hints = evaluation.tasks.into_iter().rev().filter_map(|task| match task {
                Task::Leave(frame) => Some(frame),
                _ => None,
            });
            return Err(failure.within(open_hints));
        }
    }
    Ok(evaluation.product())
}

impl Evaluation<'_> {
    fn product(&mut self) -> Noun {
        self.products.pop().expect("a task's operands are scheduled before it")
    }

    fn two_products(&mut self) -> (Noun, Noun) {
        let second = self.product();
        (self.product(), second)
    }

    /// Schedules the formulas, first to last, and then the task that uses their products.
    fn schedule(&mut self, subject: &Noun, operands: &[&Noun], then: Task) {
        self.tasks.push(then);
        for &formula in operands.iter().rev() {
            self.tasks.push(Task::Reduce { subject: subject.clone(), formula: formula.clone() });
        }
    }

    fn reduce(&mut self, subject: &Noun, formula: &Noun) -> Option<()> {
        match Formula::decode(formula)? {
            Formula::Cons(head, tail) => self.schedule(subject, &[head, tail], Task::Cons),
            Formula::Part(axis) => self.products.push(subject.at_axis(axis)?.clone()),
            Formula::Constant(noun) => self.products.push(noun.clone()),
            Formula::Evaluate { subject: first, formula } => self.schedule(subject, &[first, formula], Task::Evaluate),
            Formula::IsCell(operand) => self.schedule(subject, &[operand], Task::IsCell),
            Formula::Increment(operand) => self.schedule(subject, &[operand], Task::Increment),
            Formula::Equal(left, right) => self.schedule(subject, &[left, right], Task::Equal),
            Formula::If { test, yes, no } => self.schedule(
                subject,
                &[test],
                Task::Branch { subject: subject.clone(), yes: yes.clone(), no: no.clone() },
            ),
            Formula::Compose { subject: first, next } => {
                self.schedule(subject, &[first], Task::Compose { next: next.clone() })
            }
            Formula::Push { value, next } => {
                self.schedule(subject, &[value], Task::Push { subject: subject.clone(), next: next.clone() })
            }
            Formula::Call { arm, core } => self.schedule(subject, &[core], Task::Call { arm: arm.clone() }),
            Formula::Edit { axis, value, target } => {
                self.schedule(subject, &[target, value], Task::Edit { axis: axis.clone() })
            }
            Formula::Hint { clue: None, next, .. } => self.continue_with(subject.clone(), next.clone()),
            Formula::Hint { tag, clue: Some(clue), next } => {
                let hint = Task::Hint { hint: Hint::from_tag(tag), subject: subject.clone(), next: next.clone() };
                self.schedule(subject, &[clue], hint);
                if tag.is_cell() {
                    self.tasks.push(Task::AdmitCellAsTag);
                }
            }
            Formula::Scry { reference, path } => self.schedule(subject, &[reference, path], Task::Scry),
        }
        Some(())
    }

    fn continue_with(&mut self, subject: Noun, formula: Noun) {
        self.tasks.push(Task::Reduce { subject, formula });
    }

    fn perform(&mut self, task: Task) -> Result<(), Failure> {
        let Context { machine, budget } = *self.context;
        budget.spend(FUEL_PER_TASK)?;
        budget.check_memory(size_of_val(&*self.tasks) + size_of_val(&*self.products))?;
        match task {
            Task::Reduce { subject, formula } => self.reduce(&subject, &formula).ok_or_else(Failure::crash)?,
            Task::Cons => {
                let (head, tail) = self.two_products();
                self.products.push(Noun::cell(head, tail));
            }
            Task::Evaluate => {
                let (subject, formula) = self.two_products();
                self.enter(subject, formula)?;
            }
            Task::IsCell => {
                let noun = self.product();
                self.products.push(Noun::loobean(noun.is_cell()));
            }
            Task::Increment => {
                let noun = self.product();
                let atom = noun.as_atom().ok_or_else(Failure::crash)?;
                budget.spend(fuel_to_read(atom))?;
                self.products.push(atom.increment().into());
            }
            Task::Equal => {
                let (left, right) = self.two_products();
                self.products.push(Noun::loobean(equal((&left, &right), budget)?));
            }
            Task::Branch { subject, yes, no } => {
                let test = self.product().as_loobean().ok_or_else(Failure::crash)?;
                self.continue_with(subject, if test { yes } else { no });
            }
            Task::Compose { next } => {
                let subject = self.product();
                self.continue_with(subject, next);
            }
            Task::Push { subject, next } => {
                let value = self.product();
                self.continue_with(Noun::cell(value, subject), next);
            }
            Task::Call { arm } => {
                let core = self.product();
                let formula = core.at_axis(&arm).ok_or_else(Failure::crash)?.clone();
                self.enter(core, formula)?;
            }
            Task::Edit { axis } => {
                let (target, value) = self.two_products();
                self.products.push(target.edit(&axis, value).ok_or_else(Failure::crash)?);
            }
            Task::AdmitCellAsTag => machine.admit_cell_as_tag()?,
            Task::Hint { hint, subject, next } => self.hint(hint, subject, next)?,
            Task::Leave(_) => {}
            Task::Remember { subject, formula, scries } => {
                let product = self.product();
                machine.remember(&formula, &subject, &product, scries);
                self.products.push(product);
            }
            Task::Scry => {
                let (reference, path) = self.two_products();
                self.products.push(machine.scry(reference, path, budget)?);
            }
        }
        Ok(())
    }

    /// Runs a computed formula, or its jet.
    fn enter(&mut self, subject: Noun, formula: Noun) -> Result<(), Failure> {
        match run_jet(&self.context.machine.bindings_of(&formula), self.context, &subject)? {
            Some(product) => self.products.push(product),
            None => self.continue_with(subject, formula),
        }
        Ok(())
    }

    fn hint(&mut self, hint: Option<Hint>, subject: Noun, next: Noun) -> Result<(), Failure> {
        let (machine, clue) = (self.context.machine, self.product());
        match hint {
            Some(Hint::Trace(kind)) => self.tasks.push(Task::Leave(TraceFrame { kind, clue })),
            Some(Hint::Slog) => machine.slog(&clue, self.context.budget)?,
            Some(Hint::Memo) => {
                if let Some(product) = machine.memo.get(&next, &subject) {
                    self.products.push(product);
                    return Ok(());
                }
                self.tasks.push(Task::Remember {
                    subject: subject.clone(),
                    formula: next.clone(),
                    scries: machine.scries(),
                });
            }
            Some(Hint::Fast) | None => {}
        }
        self.continue_with(subject, next);
        Ok(())
    }
}
