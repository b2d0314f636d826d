"""What is declared in more than one place must agree."""

import inspect
from dataclasses import MISSING, fields

import pytest

import spectralgap as sg
from spectralgap.cli.flags import Source
from spectralgap.io.options import ReadOptions
from spectralgap.pipeline.config import schema
from spectralgap.pipeline.questions import QUESTIONS


@pytest.mark.parametrize("question", QUESTIONS.values(), ids=QUESTIONS)
def test_a_question_takes_its_functions_arguments(question):
    parameters = dict(inspect.signature(getattr(sg, question.function)).parameters)
    for set_by_the_workflow in "G", "weight", "on_step":
        del parameters[set_by_the_workflow]
    assert {*question.numbers, *question.others} == set(parameters)
    kinds = {name: set(each.annotation.split(" | ")) for name, each in parameters.items()}
    assert set(question.numbers) == {n for n in kinds if kinds[n] & {"int", "float", "bool"}}


def test_each_reading_option_is_a_flag_and_a_config_key():
    options = {option.name: option.default for option in fields(ReadOptions)}
    flags = {flag.name: flag.default for flag in fields(Source) if flag.name != "file"}
    assert flags == {name: None if value is MISSING else value for name, value in options.items()}

    keys = schema()["$defs"]["network"]["properties"].keys()
    of_the_file = {"path", "url", "sha256", "title", "weighted", "subjects"}
    of_the_runs = {"strategies", "fraction", "count", "target", "rank", "frequencies", "balance"}
    of_the_runs |= {"protect", "protect_if", "protect_file", *(q.key for q in QUESTIONS.values())}
    assert keys - of_the_file - of_the_runs == options.keys()
    assert all(name in sg.read_network.__doc__ for name in options)
