using SarRegNative.Bindings;

// Reads native/include/sarreg.h and writes, for each header, the C# imports and the C++ dispatch.
// Run it from the repository's root. With --check it writes nothing, and fails if the committed files are stale.
const string CSharpFolder = "src/SarRegNative/Kernels/Native/Generated", CppFolder = "native/src/generated";

var files = new Dictionary<string, string>();
foreach (Header header in HeaderReader.Read("native/include/sarreg.h"))
{
    files[Path.Combine(CSharpFolder, $"{CSharpWriter.Pascal(header.Name)}.g.cs")] = CSharpWriter.Imports(header);
    if (header.Kernels.Any())
    {
        files[Path.Combine(CppFolder, $"{header.Name}.g.hpp")] = CppWriter.Declarations(header);
        files[Path.Combine(CppFolder, $"{header.Name}.g.cpp")] = CppWriter.Dispatch(header);
    }
}

string[] stale =
[
    .. Directory.GetFiles(CSharpFolder).Concat(Directory.GetFiles(CppFolder)).Where(path => !files.ContainsKey(path)),
    .. files.Keys.Where(path => !File.Exists(path) || File.ReadAllText(path) != files[path]),
];
if (args is ["--check"])
{
    Array.ForEach(stale, path => Console.Error.WriteLine($"{path} is stale. Run: dotnet pwsh build.ps1 bindings"));
    return stale.Length == 0 ? 0 : 1;
}

foreach (string path in stale)
{
    if (files.TryGetValue(path, out string? text))
    {
        File.WriteAllText(path, text);
    }
    else
    {
        File.Delete(path);
    }
}

return 0;
