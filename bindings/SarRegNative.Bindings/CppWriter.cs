namespace SarRegNative.Bindings;

/// <summary>Writes a header's kernel prototypes for each instruction set, and the exports that choose among them.</summary>
internal static class CppWriter
{
    private static readonly string[] Namespaces = ["avx2", "avx512", "neon", "portable"];

    public static string Declarations(Header header)
    {
        string prototypes = string.Concat(
            header.Kernels.Select(k => $"{k.ReturnType} {ShortName(k)}({Signature(k.Parameters.Skip(1))});\n"));
        return $"{Banner(header)}#pragma once\n\n#include \"sarreg.h\"\n"
            + string.Concat(Namespaces.Select(name => $"\nnamespace sarreg::{name} {{\n{prototypes}}}\n"));
    }

    public static string Dispatch(Header header) =>
        $"{Banner(header)}#include \"{header.Name}.g.hpp\"\n\n#include \"dispatch.hpp\"\n" + string.Concat(header.Kernels.Select(k => $$"""

            {{k.ReturnType}} {{k.Name}}({{Signature(k.Parameters)}}) {
                return SARREG_DISPATCH({{ShortName(k)}}({{string.Join(", ", k.Parameters.Skip(1).Select(p => p.Name))}}));
            }

            """));

    private static string Banner(Header header) => $"// Generated from {header.Name}.h, by bindings/. Do not edit.\n";

    private static string ShortName(Function kernel) => kernel.Name["sarreg_".Length..];

    private static string Signature(IEnumerable<Parameter> parameters) => string.Join(", ", parameters.Select(p => $"{p.Type} {p.Name}"));
}
