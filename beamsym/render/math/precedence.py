"""Where a formula needs parentheses, and where two factors need a dot."""

from beamsym.model.symbols import GREEK
from beamsym.steps.digits import rounded
from beamsym.steps.formula import (
    Blank,
    Bracket,
    Derivative,
    Factorial,
    Fenced,
    Formula,
    Fraction,
    Function,
    Integral,
    Matrix,
    Measured,
    Name,
    Number,
    Power,
    Product,
    Root,
    Signed,
    Sum,
    Summation,
    Variable,
)


def is_signed(formula: Formula) -> bool:
    """Whether a plus or a minus stands bare in the formula."""
    if isinstance(formula, Measured):
        return (
            isinstance(formula.body, Sum)
            and len(formula.body.terms) == 1
            and is_signed(formula.body)
        )
    if isinstance(formula, Sum):
        first = formula.terms[0]
        return len(formula.terms) > 1 or first.negative or is_signed(first.body)
    return False


def operand(formula: Formula) -> Formula:
    """The formula as it stands after a sign or beside a factor."""
    if not isinstance(formula, (Sum, Measured)):
        return formula
    if is_signed(formula):
        return Fenced(formula)
    if isinstance(formula, Sum) and not formula.terms[0].bar:
        return operand(formula.terms[0].body)
    return formula


def term_body(term: Signed, first: bool) -> Formula:
    """What stands after a term's sign. A sum within a sum keeps its parentheses."""
    if not isinstance(term.body, (Sum, Measured)):
        return term.body
    is_inner_sum = isinstance(term.body, Sum) and len(term.body.terms) > 1
    if first and not term.negative and not is_inner_sum:
        return term.body
    return operand(term.body)


def factors(product: Product) -> list[Formula]:
    """The factors, each in the parentheses that it needs."""
    kinds = set(map(type, product.factors))
    if kinds.isdisjoint((Sum, Measured, Summation)):
        return list(product.factors)
    *leading, last = product.factors
    return [
        *(Fenced(item) if isinstance(item, Summation) else operand(item) for item in leading),
        operand(last),
    ]


def is_monomial(product: Product) -> bool:
    """Whether it is like `3ql²`: letters and their powers, after at most one number."""
    if product.dots:
        return False
    factors = product.factors
    for factor in factors[1:] if type(factors[0]) is Number else factors:
        letter = factor.base if type(factor) is Power else factor
        if type(letter) is not Variable and type(letter) is not Name:
            return False
    return True


def is_atom(formula: Formula) -> bool:
    """Whether an exponent written after the formula raises all of it."""
    match formula:
        case Number():
            return rounded(formula)[1] == 0
        case Variable():
            return formula.spelling != "EI"
        case Name():
            single = len(formula.base) == 1 or formula.base in GREEK
            return single and not (formula.primes or formula.upper or formula.prefix)
        case Function():
            return formula.name != "exp"
    return isinstance(formula, Fenced | Matrix | Blank)


def needs_dot(left: Formula, right: Formula) -> bool:
    """Whether two factors would be misread side by side.

    A digit never follows a factor, a number and a fraction are no mixed number, and a unit ends
    a factor.
    """
    if isinstance(left, Product):
        return needs_dot(left.factors[-1], right)
    if isinstance(right, (Variable, Name, Bracket, Fenced)):
        return isinstance(left, Measured)
    if isinstance(right, Product):
        return needs_dot(left, right.factors[0])
    if isinstance(right, Fraction) and isinstance(left, Number | Fraction):
        return True
    return isinstance(left, Measured) or _opens_with_digit(right)


def _opens_with_digit(formula: Formula) -> bool:
    match formula:
        case Power():
            return is_atom(formula.base) and _opens_with_digit(formula.base)
        case Fraction():
            return _opens_with_digit(formula.top)
        case Product():
            return _opens_with_digit(formula.factors[0])
    return isinstance(formula, Number | Factorial | Measured)


def is_tall(formula: Formula) -> bool:
    """Whether fences round the formula must grow."""
    if type(formula) is Variable or type(formula) is Number:
        return False
    match formula:
        case Sum():
            return any(term.bar or is_tall(term.body) for term in formula.terms)
        case Product():
            return any(map(is_tall, formula.factors))
        case Power():
            return is_tall(formula.base)
        case Function() | Name():
            return any(map(is_tall, formula.arguments))
        case Fenced() | Bracket() | Measured() | Root():
            return is_tall(formula.body)
    return isinstance(formula, Fraction | Integral | Derivative | Matrix | Summation)
