import pytest

from spectralgap.pipeline.launcher import supplements_among


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("--cores 2 paper supplement", ["all"]),
        ("docs", ["all"]),
        ("supplement_links verify", ["supplement_links"]),
        ("results/figures/supplement_proof.png", ["supplement_proof"]),
        ("--directory docs --config supplement={reported:[]}", []),
    ],
)
def test_the_supplements_among_the_targets(command, expected):
    assert supplements_among(command.split()) == expected
