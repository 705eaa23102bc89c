namespace SarRegNative.Bindings;

/// <summary>A parameter, with its C type as the header spells it.</summary>
internal sealed record Parameter(string Type, string Name);

/// <summary>A function of the ABI.</summary>
internal sealed record Function(string ReturnType, string Name, IReadOnlyList<Parameter> Parameters);

/// <summary>What one header file declares.</summary>
internal sealed record Header(string Name, IReadOnlyList<Function> Functions, IReadOnlyList<(string Name, long Value)> Constants)
{
    /// <summary>The functions that exist once for each instruction set.</summary>
    public IEnumerable<Function> Kernels => Functions.Where(function => function.Parameters is [{ Type: "sarreg_isa" }, ..]);
}
