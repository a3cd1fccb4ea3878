"""A Spack recipe for axilb. Not tried.

Copy it into a package repository as packages/axilb/package.py, and in a checkout run `spack dev-build axilb@1.2.0`.
"""

from spack.package import depends_on, license, variant, version
from spack_repo.builtin.build_systems.cmake import CMakePackage


class Axilb(CMakePackage):
    """Axisymmetric two-phase flow by the lattice Boltzmann method. The back end is that of the Kokkos chosen."""

    license("MIT")
    version("1.2.0")

    variant("apps", default=True, description="Build the apps")
    variant("mpi", default=False, description="Spread runs over MPI ranks")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("cmake@3.22:", type="build")
    depends_on("kokkos@3.4:")
    depends_on("kokkos-kernels")
    depends_on("hdf5@1.10:~mpi")
    depends_on("zlib-api")
    depends_on("nlohmann-json@3.9:")
    depends_on("fmt@8:")
    depends_on("tomlplusplus@3:")
    depends_on("libcsv")
    depends_on("mpi", when="+mpi")
    depends_on("cli11@2:", when="+apps")
    depends_on("py-h5py", when="+apps", type="run")
    depends_on("py-matplotlib", when="+apps", type="run")

    def cmake_args(self) -> list[str]:
        return [
            self.define("AXILB_KOKKOS_SOURCE", "system"),
            self.define("AXILB_NATIVE", False),  # Spack sets the target itself.
            self.define("AXILB_BUILD_TESTS", False),
            self.define("CMAKE_CXX_COMPILER", self.spec["kokkos"].package.kokkos_cxx),
            self.define_from_variant("AXILB_BUILD_APPS", "apps"),
            self.define_from_variant("AXILB_MPI", "mpi"),
        ]
