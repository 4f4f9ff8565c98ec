namespace Galdist.Benchmarks;

/// <summary>The command, packed and installed as the README says, and the two builds that it holds.</summary>
internal static class Builds
{
    public static string Installed => field ??= Install();

    public static string Native => Beside("galdist-native");

    public static string Portable => Beside("galdist");

    private static string Beside(string name) =>
        Path.Combine(Path.GetDirectoryName(File.ResolveLinkTarget(Installed, true)!.FullName)!, name);

    private static string Install()
    {
        string folder = Path.Combine(Inputs.Root, "artifacts", "benchmark-tool"),
            feed = Path.Combine(folder, "feed");
        Directory.CreateDirectory(folder).Delete(recursive: true);
        Measure.Run("dotnet", "pack", Path.Combine(Inputs.Root, "samples", "Galdist.Cli"), "--output", feed);
        Measure.Run("dotnet", "tool", "install", "Galdist.Cli", "--source", feed, "--tool-path", folder);
        return Path.Combine(folder, "galdist");
    }
}
