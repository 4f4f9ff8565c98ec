using System.Text.RegularExpressions;

namespace Galdist.Tests;

/// <summary>The manual and the layout say what the code does.</summary>
public partial class RepositoryTests
{
    private static IEnumerable<string> Pages =>
        ["README.md", "src/README.md", .. Files("docs", "*.md").Select(path => Path.GetRelativePath(Paths.Root, path))];

    private static IEnumerable<string> Commands =>
        Files("samples/Galdist.Cli/Commands", "*Command.cs")
            .Select(path => Path.GetFileName(path)[..^"Command.cs".Length].ToLowerInvariant());

    [Test]
    public void EverySnippetIsPartOfASample()
    {
        string[] samples = [.. Files("samples", "*.cs").Select(path => Squeezed(File.ReadAllText(path)))];
        string[] snippets =
        [
            .. Pages.SelectMany(page => Snippet().Matches(Read(page))).Select(match => match.Groups[1].Value),
        ];

        Assert.That(snippets, Is.Not.Empty);
        Assert.That(
            snippets.Where(snippet =>
                !samples.Any(sample => sample.Contains(Squeezed(snippet), StringComparison.Ordinal))
            ),
            Is.Empty
        );
    }

    [Test]
    public void EveryLinkLeadsToAFile() =>
        Assert.That(
            Pages.SelectMany(page =>
                Link()
                    .Matches(Read(page))
                    .Select(link => Path.Combine(Paths.Root, Path.GetDirectoryName(page)!, link.Groups[1].Value))
            ),
            Is.Not.Empty.And.All.Matches<string>(Path.Exists)
        );

    [Test]
    public void HelpHasAnExampleAndTheManualEveryOption([ValueSource(nameof(Commands))] string command)
    {
        string help = Run.Galdist(command, "--help").Succeeded().Output;
        string[] documented = [.. Flag().Matches(Read("docs/command-line.md")).Select(flag => flag.Value)];

        Assert.That(help, Does.Contain($"Example:\n  galdist {command} "));
        Assert.That(Flag().Matches(help).Select(flag => flag.Value).Except(documented), Is.Empty);
    }

    // Each list is in the order of the flow: a folder may use only those before it.
    [TestCase(
        "Galdist",
        "Support",
        "Numerics",
        "Methods",
        "Measurements",
        "Sky",
        "Galaxies",
        "Catalogs",
        "Mcmc",
        "Simulation",
        "Estimation",
        "Consensus",
        "Flow",
        "Hubble",
        "Models",
        "Checks",
        "Analysis"
    )]
    [TestCase("Galdist.IO", "Tables", "Catalogs", "Results", "Chains", "")]
    [TestCase("Galdist.Plots", "Drawing", "", "Reports")]
    public void NoFolderUsesALaterOne(string project, params string[] folders)
    {
        ILookup<int, string> files = Files($"src/{project}", "*.cs")
            .ToLookup(path =>
                Array.IndexOf(
                    folders,
                    Path.GetRelativePath(Path.Combine(Paths.Root, "src", project), Path.GetDirectoryName(path)!)
                        .Split(Path.DirectorySeparatorChar)[0]
                        .Trim('.')
                )
            );
        Assert.That(files.Select(folder => folder.Key), Is.EquivalentTo(Enumerable.Range(0, folders.Length)));
        foreach (IGrouping<int, string> folder in files)
        {
            // A namespace sees its parent's types without a using, so those are sought by name, unless a text has it
            // too.
            IEnumerable<string> later = folders
                .Index()
                .Skip(folder.Key + 1)
                .SelectMany(other =>
                    files[other.Index].All(path => !File.ReadAllText(path).Contains($"namespace {project};"))
                        ? [$@"using (static )?{project}\.{other.Item}\b"]
                        : files[other.Index]
                            .Select(Path.GetFileNameWithoutExtension)
                            .Select(type => $@"(?s)\A(?!.*string\? {type} ).*(?<![\w.]){type}\b")
                );
            Assert.That(
                folder.Where(path =>
                    later.Any(pattern => Regex.IsMatch(Comment().Replace(File.ReadAllText(path), ""), pattern))
                ),
                Is.Empty
            );
        }
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Paths.Root, page));

    private static string Squeezed(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));

    private static IEnumerable<string> Files(string folder, string pattern) =>
        Directory
            .EnumerateFiles(Path.Combine(Paths.Root, folder), pattern, SearchOption.AllDirectories)
            .Where(path =>
                !Path.GetRelativePath(Paths.Root, path)
                    .Split(Path.DirectorySeparatorChar)
                    .Any(part => part is "bin" or "obj")
            );

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex Link();

    [GeneratedRegex("--[a-z][a-z-]+")]
    private static partial Regex Flag();

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();
}
