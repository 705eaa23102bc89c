using ClangSharp;
using ClangSharp.Interop;

namespace SarRegNative.Bindings;

/// <summary>Parses the ABI with libclang.</summary>
internal static class HeaderReader
{
    public static List<Header> Read(string path)
    {
        // The headers need only the fixed-width integers, and those are mapped by name, so no system header is read.
        using var stdint = CXUnsavedFile.Create(
            "/builtin/stdint.h", "typedef int int32_t; typedef long long int64_t; typedef unsigned char uint8_t;");
        using var index = CXIndex.Create();
        CXTranslationUnit handle = CXTranslationUnit.Parse(
            index, path, ["-xc", "-nostdinc", "-isystem", "/builtin"], [stdint], CXTranslationUnit_Flags.CXTranslationUnit_None);
        using var unit = TranslationUnit.GetOrCreate(handle);

        // A parse reports success even after a fatal error.
        foreach (CXDiagnostic diagnostic in handle.DiagnosticSet)
        {
            if (diagnostic.Severity >= CXDiagnosticSeverity.CXDiagnostic_Error)
            {
                throw new InvalidDataException(diagnostic.ToString());
            }
        }

        return [.. unit.TranslationUnitDecl.Decls.Where(decl => decl is FunctionDecl or EnumDecl).GroupBy(FileOf).Select(file => new Header(
            file.Key,
            [.. file.OfType<FunctionDecl>().Select(ToFunction)],
            [.. file.OfType<EnumDecl>().SelectMany(decl => decl.Enumerators).Select(constant => (constant.Name, constant.InitVal))]))];
    }

    private static Function ToFunction(FunctionDecl decl) =>
        new(
            decl.ReturnType.AsString,
            decl.Name,
            [.. decl.Parameters.Select(p => new Parameter(p.Type.AsString.Replace(" *", "*", StringComparison.Ordinal), p.Name))]);

    private static string FileOf(Decl decl)
    {
        decl.Location.GetFileLocation(out CXFile file, out _, out _, out _);
        return Path.GetFileNameWithoutExtension(file.Name.ToString());
    }
}
