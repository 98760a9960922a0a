import sysconfig

from setuptools import Extension, setup

stable_abi = not sysconfig.get_config_var("Py_GIL_DISABLED")

setup(
    ext_modules=[
        Extension(
            "tree_sitter_ucg._binding",
            ["bindings/python/tree_sitter_ucg/binding.c", "src/parser.c", "src/scanner.c"],
            include_dirs=["src"],
            define_macros=[("TREE_SITTER_HIDE_SYMBOLS", None)]
            + [("Py_LIMITED_API", "0x030B0000")] * stable_abi,
            py_limited_api=stable_abi,
        )
    ],
    options={"bdist_wheel": {"py_limited_api": "cp311"}} if stable_abi else {},
)
