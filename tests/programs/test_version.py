"""The package and the apps are of one release."""

from conftest import needs_package


@needs_package
def test_the_package_has_the_version_that_a_run_records(run):
    import axilb

    assert axilb.__version__ == run("laplace", "--radius", 12, "--steps", 0).summary["build_version"]
