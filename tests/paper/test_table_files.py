import pandas as pd
import pytest

from spectralgap.paper.table_files import read_table, table_text


@pytest.mark.parametrize("name", ["NA", "null", "None", "nan", "N/A", "007", "=1+1"])
@pytest.mark.parametrize("column", ["network", "node", "weak_node", "strategy"])
def test_a_name_stays_text_and_only_an_empty_cell_is_missing(tmp_path, column, name):
    table = pd.DataFrame({column: [name, None], "lambda2": [None, 1.5]})
    (path := tmp_path / "table.csv").write_text(table_text(table))
    read = read_table(str(path))
    assert read[column][0] == name
    assert read.isna().values.tolist() == [[False, True], [True, False]]
