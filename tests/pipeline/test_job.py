import subprocess
import sys

IN_A_JOB = """
import sys, types
from spectralgap.pipeline.job import job

with job(types.SimpleNamespace(log=["job.log"], params={}, rule="any")):
    import numpy, scipy.linalg

    print("numpy.f2py.f2py2e" in sys.modules)
    numpy.testing.assert_allclose(scipy.linalg.inv([[2.0]]), 0.5)
"""


def test_a_job_loads_numpys_unused_parts_only_when_they_are_called(tmp_path):
    printed = subprocess.check_output([sys.executable, "-c", IN_A_JOB], cwd=tmp_path, text=True)
    assert printed == "False\n"
