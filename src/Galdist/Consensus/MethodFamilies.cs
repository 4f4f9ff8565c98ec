using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>
/// Which methods rest on the same data or physics, and so share their error; and which families anchor the distance
/// scale. A method that no family lists is a family of its own, and measurements without a method form one.
/// </summary>
/// <remarks>Immutable and thread-safe. Case and punctuation are ignored in every name.</remarks>
[JsonConverter(typeof(DescriptionConverter<MethodFamilies>))]
public sealed class MethodFamilies
{
    private const string NoMethod = "(no method)";

    private readonly Dictionary<string, string> familyByMethod = [];
    private readonly HashSet<string> anchorKeys;
    private readonly ConcurrentDictionary<string, MethodLabel> labels = [];

    internal MethodFamilies(MethodTable table, Group[] groups, string[] anchors, string[] unlabelled)
    {
        (Table, Groups, Anchors, Unlabelled) = (table, groups, anchors, unlabelled);
        foreach (Group group in groups)
        {
            Array.ForEach(group.Methods, method => familyByMethod[table.Key(method)] = group.Name);
        }

        anchorKeys = [.. anchors.Select(anchor => Label(anchor).FamilyKey)];
    }

    /// <summary>
    /// The families of HyperLEDA's, NED-D's, Cosmicflows' and the Local Volume catalogs' methods, anchored on Cepheids,
    /// TRGB, RR Lyrae, masers and eclipsing binaries.
    /// </summary>
    public static MethodFamilies Standard { get; } =
        new(
            MethodTable.Standard,
            [
                .. from entry in MethodTable.Standard.Entries
                where entry.Family is not null
                group entry.Name by entry.Family into family
                select new Group(family.Key, [.. family]) { IsImplied = true },
            ],
            [.. MethodTable.Standard.Entries.Where(entry => entry.IsAnchor).Select(entry => entry.Name)],
            []
        );

    /// <summary>The spellings. A loaded model has those that it was fitted with.</summary>
    internal MethodTable Table { get; }

    /// <summary>A later group takes a method from an earlier one.</summary>
    internal Group[] Groups { get; }

    internal string[] Anchors { get; }

    /// <summary>The keys of the unknown labels that have proved to repeat several families.</summary>
    internal string[] Unlabelled { get; }

    /// <summary>Moves some methods into a family.</summary>
    /// <param name="name">A new family's name; or a family, or one of its methods, for the methods to join.</param>
    /// <param name="methods">The methods. Naming one alone, as its own family too, sets it apart.</param>
    /// <exception cref="ArgumentException">There is no method, or a name has no letter or digit.</exception>
    public MethodFamilies WithFamily(string name, params IEnumerable<string> methods)
    {
        string[] moved = Checked(methods);
        Checked([name]);
        if (moved is not [string only] || Table.Key(only) != Table.Key(name))
        {
            return new(Table, [.. Groups, new(FamilyOf(name), moved)], Anchors, Unlabelled);
        }

        // If the family is named after the method that leaves, those that stay need another name.
        string key = Label(only).Key;
        string[] rest =
        [
            .. Groups
                .SelectMany(group => group.Methods)
                .Where(one => Label(one).FamilyKey == key && Label(one).Key != key),
        ];
        Group[] stay = rest.Length > 0 ? [new(rest[0], rest) { IsImplied = true }] : [];
        return new(Table, [.. Groups, .. stay, new(name.Trim(), moved)], Anchors, Unlabelled);
    }

    /// <inheritdoc cref="WithFamily(string, IEnumerable{string})"/>
    [OverloadResolutionPriority(-1)]
    public MethodFamilies WithFamily(string name, params string[] methods) => WithFamily(name, methods.AsEnumerable());

    /// <summary>
    /// Replaces the anchors with the families of some methods. An anchor's zero point is taken to be right to 0.03 mag,
    /// and any other family's to 0.1 mag.
    /// </summary>
    /// <exception cref="ArgumentException">There is no method, or a name has no letter or digit.</exception>
    public MethodFamilies WithAnchors(params IEnumerable<string> methods) =>
        new(Table, Groups, Checked(methods), Unlabelled);

    /// <inheritdoc cref="WithAnchors(IEnumerable{string})"/>
    [OverloadResolutionPriority(-1)]
    public MethodFamilies WithAnchors(params string[] methods) => WithAnchors(methods.AsEnumerable());

    /// <summary>The name of a method's family.</summary>
    public string FamilyOf(string? method) => Label(method).Family;

    /// <summary>The number of families that join methods, and the anchors.</summary>
    public override string ToString() =>
        Invariant($"{familyByMethod.Values.Distinct().Count()} families, anchored on {string.Join(", ", Anchors)}");

    /// <summary>Joins an unknown label to the family that it has proved to repeat.</summary>
    internal MethodFamilies WithTwin(string family, string label) =>
        new(Table, [.. Groups, new(FamilyOf(family), [label]) { IsImplied = true }], Anchors, Unlabelled);

    internal MethodFamilies WithUnlabelled(string key) => new(Table, Groups, Anchors, [.. Unlabelled, key]);

    internal bool IsAnchor(string familyKey) => anchorKeys.Contains(familyKey);

    internal MethodLabel Label(string? method) =>
        labels.GetOrAdd(method ?? "", static (spelling, self) => self.Resolve(spelling), this);

    /// <summary>Why a measurement can never count, whatever else its galaxy has; or else Used.</summary>
    internal MeasurementRole RoleOf(Measurement row) => new CountedRow(0, row, Label(row.Method)).Role;

    /// <summary>Refuses a change that can have no effect on a catalog, and warns of one that partly has none.</summary>
    internal List<string> CheckAgainst(Catalog catalog)
    {
        IReadOnlyList<string> present = catalog.Methods;
        var warnings = new List<string>();
        foreach (Group group in Groups.Where(group => !group.IsImplied))
        {
            Check($"the family \"{group.Name}\"", group.Methods, (named, own) => Table.Includes([named], own));
        }

        if (!Anchors.Select(Table.Key).SequenceEqual(Standard.Anchors.Select(Table.Key)))
        {
            Check("the anchors", Anchors, (named, own) => Label(named).FamilyKey == Label(own).FamilyKey);
        }

        return warnings;

        void Check(string what, string[] methods, Func<string, string, bool> finds)
        {
            string[] absent = Array.FindAll(methods, named => !present.Any(own => finds(named, own)));
            string problem = $"The catalog has no method \"{string.Join("\" or \"", absent)}\", named for {what}.";
            if (absent.Length == methods.Length)
            {
                throw new ArgumentException($"{problem} {catalog.MethodsPresent}", nameof(catalog));
            }

            warnings.AddRange(absent.Length > 0 ? [problem] : []);
        }
    }

    private static string[] Checked(IEnumerable<string> methods)
    {
        ArgumentNullException.ThrowIfNull(methods);
        string[] names = [.. methods];
        return names.Length > 0 && names.All(name => MethodTable.Plain(name ?? "").Length > 0)
            ? names
            : throw new ArgumentException(
                $"Families and anchors need names with a letter or a digit, but got [{string.Join(", ", names)}].",
                nameof(methods)
            );
    }

    /// <summary>A method that the user has put in a family counts, even if it is indirect.</summary>
    private MethodLabel Resolve(string method)
    {
        string key = Table.Key(method);
        MethodEntry? entry = Table.Find(method);
        string? listed = familyByMethod.GetValueOrDefault(key) ?? familyByMethod.GetValueOrDefault(entry?.Key ?? key);
        MethodKind kind =
            entry is null || (entry.Kind == MethodKind.Indirect && listed is not null)
                ? MethodKind.Direct
                : entry.Kind;
        string family =
            key.Length == 0
                ? NoMethod
                : listed ?? (kind == MethodKind.Average ? "average" : entry?.Name ?? method.Trim());
        return new MethodLabel(key, family, Table.Key(family), kind)
        {
            // The table of a model of version 1 lists only a few of the methods that were known.
            IsKnown = (listed ?? (entry ?? MethodTable.Standard.Find(method))?.Name) is not null,
            IsUnlabelled = key.Length == 0 || (listed is null && Unlabelled.Contains(key)),
        };
    }

    internal sealed record Group(string Name, string[] Methods)
    {
        /// <summary>Whether it is standard, was loaded or follows from a change: the user never named it.</summary>
        public bool IsImplied { get; init; }
    }
}
