"""How every kernel is compiled.

There is no fastmath: each operation rounds as written, so a point gets the same bits in any loop, and tests
for NaN hold. Kernels are serial and release the GIL; callers bring the threads.
"""

import gc
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar

import numba
from numba import types
from numba.core import cgutils, codegen, compiler
from numba.extending import intrinsic
from numba.np.arrayobj import populate_array

from contour_kernels.cache import KernelCache

if numba.config.DISABLE_JIT:
    raise OSError("The gear kernels exist only as compiled code; unset NUMBA_DISABLE_JIT")

F = TypeVar("F", bound=Callable[..., Any])

# A helper inherits options from its first caller, so every function states them all.
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": False, "no_cfunc_wrapper": True, "_nrt": False}


# Numba's passes for what no kernel has: closures, contexts, array expressions and branches on types.
_IDLE_PASSES = {
    "with_lifting", "inline_closure_likes", "rewrite_semantic_constants", "dead_branch_prune",
    "make_function_op_code_to_jit_function", "find_literally", "literal_unroll", "LiteralPropagation",
    "inline_overloads", "nopython_rewrites",
}  # fmt: skip


class _Lean(compiler.Compiler):
    def define_pipelines(self) -> Any:
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [step for step in pipeline.passes if step[0].name() not in _IDLE_PASSES]
        pipeline.finalize()
        return [pipeline]

    def compile_extra(self, function: Any) -> Any:
        """Compiling makes millions of objects that stay, and the collector would go through them again and again."""
        collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if collecting:
                gc.enable()


class _Part(codegen.JITCodeLibrary):
    """Code that only kernels call. Each of those optimises it and makes machine code, so neither is done here."""

    codegen = SimpleNamespace(set_env=lambda name, environment: None)  # it has no address for Python's objects

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0


class _Formula(_Lean):
    def define_pipelines(self) -> Any:
        self.state.library = _Part(self.state.targetctx.codegen(), "part")
        return super().define_pipelines()


class _Stage(_Formula):
    def define_pipelines(self) -> Any:
        self.state.flags.noalias = True
        return super().define_pipelines()


def formula(function: F) -> F:
    """A scalar function, inlined so that the loop around it can be vectorised."""
    return numba.njit(pipeline_class=_Formula, forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)


def stage(function: F) -> F:
    """Loops over one block, or a sequence of stages, called from kernels only.

    What it writes through one argument it must not touch through another. That spares each vector loop a check
    for overlap and a scalar twin.
    """
    return numba.njit(pipeline_class=_Stage, no_cpython_wrapper=True, **_OPTIONS)(function)


def kernel(function: F) -> F:
    """An entry point for Python, compiled on first use and kept on disk."""
    dispatcher = numba.njit(pipeline_class=_Lean, **_OPTIONS)(function)
    dispatcher._cache = KernelCache(function)
    return dispatcher


def is_compiled(entry: Any) -> bool:
    """Whether a kernel is ready, in this process or on disk."""
    return bool(entry.signatures) or entry._cache.holds_any(entry.targetctx.codegen())


def local_array(kind: Any, length: int) -> Any:
    """A function that gives its caller an empty array on the stack: kernels have no heap."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        array, size = context.make_array(signature.return_type)(context, builder), kind.bitwidth // 8
        data = cgutils.alloca_once(builder, context.get_data_type(kind), size=length)
        data.align = 64
        shape, strides = ([context.get_constant(types.intp, value)] for value in (length, size))
        return populate_array(array, data, shape, strides, size, None)._getvalue()

    return intrinsic(lambda context: (kind[::1](), generate))


@intrinsic
def at(context: Any, spec: Any, lane: Any) -> Any:
    """The spec of one lane. A record whose fields lie a row apart has one for each; any other serves them all."""
    first, second, *_ = sorted(spec.offset(name) for name in spec.fields)

    def generate(target: Any, builder: Any, signature: Any, args: Any) -> Any:
        if second - first == 8:
            return args[0]
        lanes = builder.bitcast(args[0], target.get_value_type(types.CPointer(types.float64)))
        return builder.bitcast(builder.gep(lanes, [args[1]], inbounds=True), args[0].type)

    return spec(spec, types.intp), generate


@intrinsic
def set_field(context: Any, record: Any, offset: Any, value: Any) -> Any:
    """Write the float field that lies `offset` bytes into a record, where no name can be given for it."""

    def generate(target: Any, builder: Any, signature: Any, args: Any) -> Any:
        start = builder.bitcast(args[0], target.get_value_type(types.voidptr))
        builder.store(args[2], builder.bitcast(builder.gep(start, [args[1]]), args[2].type.as_pointer()))
        return target.get_dummy_value()

    return types.none(record, types.int64, types.float64), generate
