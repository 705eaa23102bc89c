namespace SarRegNative.Tests;

/// <summary>Runs the built command, as a user would.</summary>
internal static class Sarreg
{
    public static string Path { get; } =
        System.IO.Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "sarreg.exe" : "sarreg");

    public static Ran Run(params string[] arguments) => Ran.Of(Path, arguments);
}
