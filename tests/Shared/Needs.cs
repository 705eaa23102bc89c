namespace SarRegNative.Tests;

/// <summary>What some tests need from outside. Without it they skip with a reason, except in CI, where they fail.</summary>
internal static class Needs
{
    /// <summary>The folder of real images, from <c>SARREG_DATA</c>. A relative path starts at the repository's root.</summary>
    public static string RealData()
    {
        string? named = Environment.GetEnvironmentVariable("SARREG_DATA");
        string? folder = string.IsNullOrEmpty(named) ? null : Path.GetFullPath(named, Repository());
        That(Directory.Exists(folder), "Set SARREG_DATA to the folder that holds pairs/ and formats/.");
        return folder!;
    }

    /// <summary>The full path of a program on the PATH.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        That(path is not null, $"{name} is not on the PATH.");
        return path!;
    }

    public static void That(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("SARREG_NO_SKIPS") == "1", reason);
        Assert.SkipUnless(present, reason);
    }

    public static string Repository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SarRegNative.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run from inside the repository.");
        }

        return folder.FullName;
    }
}
