//! The finished graph: nodes in an order in which each comes after its operands.

/// A node's place in its graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub(crate) u32);

impl Id {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Min,
    Max,
    Pow,
}

impl Binary {
    /// `libm` gives the same bits on every platform; the standard library does not.
    #[inline]
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Pow => libm::pow(a, b),
        }
    }
}

/// Angles are in degrees, as people enter them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Sin,
    Cos,
    Ln,
}

impl Unary {
    #[inline]
    pub fn apply(self, a: f64) -> f64 {
        match self {
            Self::Sin => libm::sin(a.to_radians()),
            Self::Cos => libm::cos(a.to_radians()),
            Self::Ln => libm::log(a),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Constant(f64),
    /// The n-th input. Whoever builds the graph keeps its name, unit and source under that number.
    Input(usize),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
    Sum(Box<[Id]>),
    /// Its operand's value under a name: a line of the working.
    Named(Id, &'static Label),
}

impl Node {
    pub fn operands(&self) -> impl Iterator<Item = Id> + '_ {
        let (few, many): ([Option<Id>; 2], &[Id]) = match self {
            Self::Constant(_) | Self::Input(_) => ([None, None], &[]),
            Self::Unary(_, a) | Self::Named(a, _) => ([Some(*a), None], &[]),
            Self::Binary(_, a, b) => ([Some(*a), Some(*b)], &[]),
            Self::Sum(terms) => ([None, None], terms),
        };
        few.into_iter().flatten().chain(many.iter().copied())
    }
}

/// What a step of the working is called.
#[derive(Debug, PartialEq)]
pub struct Label {
    pub name: &'static str,
    pub unit: &'static str,
    /// A total over many rows, which the working quotes instead of spelling out.
    pub quoted: bool,
}

impl Label {
    pub const fn new(name: &'static str, unit: &'static str) -> Self {
        Self { name, unit, quoted: false }
    }

    pub const fn quoted(name: &'static str, unit: &'static str) -> Self {
        Self { name, unit, quoted: true }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(crate) nodes: Vec<Node>,
    pub(crate) values: Vec<f64>,
    pub(crate) inputs: usize,
}

impl Graph {
    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id.index()]
    }

    pub fn value(&self, id: Id) -> f64 {
        self.values[id.index()]
    }

    /// Every node that `roots` depend on, themselves included, operands first.
    pub fn behind(&self, roots: &[Id]) -> Vec<Id> {
        let mut needed = vec![false; self.nodes.len()];
        roots.iter().for_each(|root| needed[root.index()] = true);
        for index in (0..needed.len()).rev() {
            if needed[index] {
                self.nodes[index].operands().for_each(|operand| needed[operand.index()] = true);
            }
        }
        (0..needed.len()).filter(|&index| needed[index]).map(|index| Id(index as u32)).collect()
    }

    /// The numbers of the inputs that `roots` depend on.
    pub fn inputs_behind(&self, roots: &[Id]) -> Vec<usize> {
        let input = |id| if let Node::Input(number) = self.node(id) { Some(*number) } else { None };
        self.behind(roots).into_iter().filter_map(input).collect()
    }
}
