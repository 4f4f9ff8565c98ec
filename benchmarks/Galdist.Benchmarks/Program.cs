// Prints Galdist beside its peers, as a Markdown table. Arguments choose groups of rows; the log goes to standard
// error.
using Galdist.Benchmarks;

var groups = new Dictionary<string, Func<IEnumerable<Row>>>
{
    ["sampler"] = LibraryRows.Sampler,
    ["bootstrap"] = LibraryRows.Bootstrap,
    ["widths"] = LibraryRows.Widths,
    ["fit"] = LibraryRows.Fit,
    ["reading"] = LibraryRows.Reading,
    ["kernels"] = LibraryRows.Kernels,
    ["scaling"] = LibraryRows.Scaling,
    ["estimate"] = CommandRows.Estimate,
    ["consensus"] = CommandRows.Consensus,
    ["distances"] = CommandRows.Distances,
    ["saved"] = CommandRows.Saved,
    ["log-t"] = CommandRows.LogT,
    ["report"] = CommandRows.Report,
    ["ned"] = CommandRows.Ned,
    ["tenfold"] = CommandRows.Tenfold,
};

if (args.Except(groups.Keys).Any())
{
    Console.Error.WriteLine($"The groups are: {string.Join(", ", groups.Keys)}.");
    return 2;
}

Console.WriteLine("| work | Galdist | peer | ratio |\n|---|---|---|---|");
foreach (Row row in (args.Length > 0 ? args : [.. groups.Keys]).SelectMany(group => groups[group]()))
{
    Console.WriteLine(row);
}

return 0;
