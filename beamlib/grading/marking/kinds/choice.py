"""One of the options that the statement lists, or several."""

import numbers
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from beamlib.grading.marking.answers import MAX_TEXT, Answer
from beamlib.grading.marking.key import Form, Key, Question
from beamlib.grading.marking.reals import unwrapped
from beamlib.grading.marking.verdict import RIGHT, Verdict, known, wrong


def capture(form: Form, value: Any) -> Answer:
    value = unwrapped(value.tolist() if isinstance(value, np.ndarray) else value)
    is_several = isinstance(value, list | tuple | set | frozenset)
    if is_several and all(isinstance(part, str | numbers.Integral) for part in value):
        value = ", ".join(map(str, value))
    if not isinstance(value, str | numbers.Integral):
        return Answer("unreadable", repr(value), 'Give your choice in quotes, as in "a".')
    text = str(value)[:MAX_TEXT].casefold().strip()
    words = [word for word in re.findall(r"\w+", text) if word != "and"]
    if not words:
        return Answer("blank")
    if all(len(word) == 1 for word in words):
        return Answer(text=", ".join(sorted(set(words))))
    return Answer(text=" ".join(words))


def misfit(form: Form, answers: Mapping[str, Answer]) -> Verdict | None:
    if form.probe["letters"] and not re.fullmatch(r"\w(, \w)*", answers[form.name].text):
        return Verdict("review", 'Give the letter alone, as in "a".', "unreadable")
    return None


def mark(question: Question, answers: Mapping[str, Answer], key: Key) -> Verdict:
    chosen = answers[question.form.name].text
    if chosen == question.expected["text"]:
        return RIGHT
    for mistake in question.mistakes:
        if chosen == mistake.text:
            return known(mistake)
    return misfit(question.form, answers) or wrong(
        "other", "That is not it. Read the options again."
    )
