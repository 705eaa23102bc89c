namespace SarRegNative.Bench;

/// <summary>A measurement that can be run by name. It prints its figures, and tells whether they meet their targets.</summary>
internal interface IStudy
{
    string Name { get; }

    string Summary { get; }

    bool Run(string[] arguments);
}

internal static class Program
{
    private static int Main(string[] args)
    {
        IStudy[] studies = [.. typeof(Program).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IStudy)))
            .Select(type => (IStudy)Activator.CreateInstance(type)!).OrderBy(study => study.Name, StringComparer.Ordinal)];
        if (Array.Find(studies, study => study.Name == args.FirstOrDefault()) is { } chosen)
        {
            return chosen.Run(args[1..]) ? 0 : 1;
        }

        Console.Error.WriteLine("Usage: dotnet run --project bench/SarRegNative.Bench -c Release -- STUDY");
        Array.ForEach(studies, study => Console.Error.WriteLine($"  {study.Name,-12} {study.Summary}"));
        return 2;
    }
}
