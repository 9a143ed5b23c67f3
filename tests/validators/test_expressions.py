"""The language of rules."""

import pytest

from shaftbook.validators.expressions import ExpressionError, parse


def test_a_relation_gives_the_value_of_each_side():
    relation = parse("2 * ring.a <= sqrt(b) < max(b, 10)", is_relation=True)
    assert ([str(name) for name in relation.names], relation.signs) == (["ring.a", "b"], ("<=", "<"))
    assert relation.evaluate(1.0, 9.0) == (2, 3, 10)


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "open('notes.txt')",
        "eval('1')",
        "a.__class__.__name__",
        "a.hex()",
        "(lambda: 1)()",
        "[a for a in b]",
        "a[0]",
        "(a := 1)",
        "f'{a}'",
        "'a' * 9",
        "max(a, b, key=c)",
        "max(*a, *b)",
        "1 << 9",
    ],
)
def test_a_rule_cannot_run_code(text):
    with pytest.raises(ExpressionError):
        parse(text)


def test_a_dotted_name_is_a_figure_and_never_an_attribute():
    assert parse("sqrt.__doc__").evaluate(4.0) == (4,)


def test_a_huge_power_overflows_instead_of_filling_the_memory():
    with pytest.raises(OverflowError):
        parse("9 ** 9 ** 9").evaluate()


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("a = b", "Write == for equality"),
        ("a + b", "is no relation"),
        ("a == sqr(b)", "Did you mean sqrt"),
        ("a == thrust_n(b)", "takes 2 values"),
        ("a == " + "-" * 50 + "b", "nested"),
        ("a == " + "b + " * 200 + "b", "longer than"),
    ],
)
def test_a_faulty_rule_says_how_to_mend_it(text, advice):
    with pytest.raises(ExpressionError, match=advice):
        parse(text, is_relation=True)
