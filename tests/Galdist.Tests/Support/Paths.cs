namespace Galdist.Tests.Support;

/// <summary>Where the tests find their files.</summary>
internal static class Paths
{
    public const string HyperLeda = "hyperleda/HyperLeda_a007_full.txt";
    public const string NedHead = "ned/NED25.2.1-D-10.1.0-head.csv";
    public const string TfErrors = "published/ned_tf_errors.csv";

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Example => Path.Combine(Root, "samples", "example-catalog.csv");

    public static string Fixture(string name) => Path.Combine(Root, "tests", "Galdist.Tests", "Fixtures", name);

    /// <summary>A public catalog, which belongs to its authors and so is not in this repository.</summary>
    public static string Data(string name)
    {
        string folder = Environment.GetEnvironmentVariable("GALDIST_DATA")
            ?? Path.Combine(Root, "..", "shared", "data");
        string path = Path.GetFullPath(Path.Combine(folder, name));
        if (!File.Exists(path))
        {
            Unavailable($"{name} is not in the data folder. Set GALDIST_DATA: see docs/reproducing-the-paper.md.");
        }

        return path;
    }

    /// <summary>Results from other software, which lie beside the data.</summary>
    public static string Reference(string name) => Data($"../reference/{name}");

    /// <summary>Skips a test, except where every test must run.</summary>
    public static void Unavailable(string reason)
    {
        if (Environment.GetEnvironmentVariable("GALDIST_NO_SKIPS") == "1")
        {
            Assert.Fail(reason);
        }

        Assert.Ignore(reason);
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Galdist.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
