//! C32SAT's pretty printer. Unlike the original, it keeps every pair of parentheses that can change a fault.

use crate::base::limits::Budget;
use crate::base::options::TargetOptions;
use crate::base::source::{Error, Source};
use crate::c;
use crate::c::syntax::{BinaryOp, Kind, LogicalOp, NodeId, Prefix, Tree};

const CONDITIONAL: u8 = 0;
const SUM: u8 = 10;
const PREFIX: u8 = 12;

/// What remains to be printed, last first.
enum Piece {
    Text(&'static str),
    /// A node, and the least precedence that it may have without parentheses.
    Node(NodeId, u8),
    /// An operator that stands on a line of its own outside all parentheses.
    Connective(&'static str),
    Close,
}

fn precedence(kind: Kind) -> u8 {
    match kind {
        Kind::Conditional => CONDITIONAL,
        Kind::Logical(LogicalOp::Implies | LogicalOp::Equivalent) => 1,
        Kind::Logical(LogicalOp::Or) => 2,
        Kind::Logical(LogicalOp::And) => 3,
        Kind::Binary(BinaryOp::Or) => 4,
        Kind::Binary(BinaryOp::Xor) => 5,
        Kind::Binary(BinaryOp::And) => 6,
        Kind::Compare(op) if op.is_equality() => 7,
        Kind::Compare(_) => 8,
        Kind::Binary(BinaryOp::ShiftLeft | BinaryOp::ShiftRight) => 9,
        Kind::Binary(BinaryOp::Add | BinaryOp::Subtract) => SUM,
        Kind::Binary(_) => 11,
        _ => PREFIX,
    }
}

fn is_associative(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Logical(LogicalOp::And | LogicalOp::Or)
            | Kind::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor)
    )
}

pub fn pretty(source: &Source, options: &TargetOptions, budget: &Budget) -> Result<String, Error> {
    let tree = c::parse(source, options, budget)?;
    let root = tree.root();
    if tree[root].arity != 1 {
        return Err(not_bare(&tree, root));
    }
    let formula = if tree[root - 1].kind == Kind::ExpressionStatement { root - 2 } else { root - 1 };
    let mut printer = Printer {
        tree: &tree,
        options,
        pending: vec![Piece::Node(formula, CONDITIONAL)],
        text: String::new(),
        depth: 0,
    };
    while let Some(piece) = printer.pending.pop() {
        budget.spend(4)?;
        printer.print(piece)?;
    }
    Ok(printer.text + "\n")
}

fn not_bare(tree: &Tree, node: NodeId) -> Error {
    Error::at(tree[node].span, "`-p` prints only a bare formula of names, literals and operators")
}

struct Printer<'a> {
    tree: &'a Tree,
    options: &'a TargetOptions,
    pending: Vec<Piece>,
    text: String,
    /// How many parentheses are open.
    depth: usize,
}

impl Printer<'_> {
    fn print(&mut self, piece: Piece) -> Result<(), Error> {
        match piece {
            Piece::Text(text) => self.text += text,
            Piece::Connective(symbol) => {
                let gap = if self.depth == 0 { "\n" } else { " " };
                self.text.extend([gap, symbol, gap]);
            }
            Piece::Close => {
                self.depth -= 1;
                self.text.push(')');
            }
            Piece::Node(node, least) => return self.node(self.tree.unwrapped(node), least),
        }
        Ok(())
    }

    fn node(&mut self, node: NodeId, least: u8) -> Result<(), Error> {
        let kind = self.tree[node].kind;
        let name = if let Kind::Name(name) = kind { &self.tree.symbols[name] } else { "" };
        let own = if name == "INT_MIN" { SUM } else { precedence(kind) };
        if own < least {
            self.text.push('(');
            self.depth += 1;
            self.pending.push(Piece::Close);
        }
        let greatest = u64::MAX >> (65 - self.options.width);
        let operands = |left: NodeId, right: NodeId| {
            (Piece::Node(left, own), Piece::Node(right, own + u8::from(!is_associative(kind))))
        };
        let spaced = |symbol, (left, right)| {
            vec![left, Piece::Text(" "), Piece::Text(symbol), Piece::Text(" "), right]
        };
        let pieces = match (kind, &self.tree.children(node)[..]) {
            (Kind::Name(text) | Kind::Number(text) | Kind::Character(text), _) => {
                match name {
                    "INT_MAX" => self.text += &greatest.to_string(),
                    "INT_MIN" => self.text += &format!("-{greatest} - 1"),
                    _ => self.text += &self.tree.symbols[text],
                }
                Vec::new()
            }
            (
                Kind::Prefix(prefix @ (Prefix::Plus | Prefix::Minus | Prefix::Complement | Prefix::Not)),
                &[operand],
            ) => {
                // C would read two like signs as one operator.
                let joins =
                    matches!(prefix, Prefix::Plus | Prefix::Minus) && self.text.ends_with(prefix.symbol());
                let gap = if joins && !self.options.strict_c32sat { " " } else { "" };
                vec![Piece::Text(gap), Piece::Text(prefix.symbol()), Piece::Node(operand, PREFIX)]
            }
            (Kind::Binary(op), &[left, right]) => spaced(op.symbol(), operands(left, right)),
            (Kind::Compare(op), &[left, right]) => spaced(op.symbol(), operands(left, right)),
            (Kind::Logical(op), &[left, right]) => {
                let (left, right) = operands(left, right);
                vec![left, Piece::Connective(op.symbol()), right]
            }
            (Kind::Conditional, &[condition, then, otherwise]) => {
                let [condition, then, otherwise] =
                    [condition, then, otherwise].map(|part| Piece::Node(part, CONDITIONAL + 1));
                vec![condition, Piece::Connective("?"), then, Piece::Connective(":"), otherwise]
            }
            _ => return Err(not_bare(self.tree, node)),
        };
        self.pending.extend(pieces.into_iter().rev());
        Ok(())
    }
}
