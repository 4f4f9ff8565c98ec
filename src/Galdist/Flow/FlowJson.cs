using System.Text.Json;
using Galdist.Consensus;
using Galdist.Flow.Steps;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>Writes the flow model file, and reads it trusting none of it.</summary>
internal static class FlowJson
{
    public const string Format = "galdist-flow-model";

    /// <summary>Raise it only with a reader for every earlier version, and a fixture of each.</summary>
    private const int Version = 1;

    public static string Write(FlowModel model) => ModelJson.Write(Format, Version, json =>
        {
            json.WriteNumber("h0", model.Cosmology.HubbleConstant);
            json.WriteNumber("omegaM", model.Cosmology.MatterDensity);
            json.WriteNumber("shift", model.Shift);
            json.WriteStrings("warnings", model.Warnings);
            json.WriteBoolean("rematch", model.Consensus.NeedsItsCatalog);
            json.WritePropertyName("consensus");
            json.WriteRawValue(model.Consensus.ToJson().TrimEnd());
            json.WriteStartObject("catalog");
            CatalogJson.Write(json, model.Catalog);
            json.WriteEndObject();
            WriteField(json, model.Field);
        });

    public static FlowModel Read(ReadOnlyMemory<byte> json) =>
        ModelJson.Read(json, "flow model", Format, Version, root =>
        {
            var cosmology = new Cosmology
            {
                HubbleConstant = root["h0"].Number(),
                MatterDensity = root["omegaM"].Number(),
            };
            Catalog catalog = CatalogJson.Read(root["catalog"]);
            ConsensusModel consensus = ConsensusModel.FromJson(root["consensus"].Value.GetRawText());
            return new FlowModel(
                catalog,
                root["rematch"].Flag() ? consensus.For(catalog) : consensus,
                ReadField(root["members"], root["groups"], catalog, cosmology),
                root["shift"].Number(-10, 10)
            )
            {
                Warnings = root["warnings"].Texts(),
            };
        });

    private static void WriteField(Utf8JsonWriter json, FlowField field)
    {
        json.WriteStartObject("members");
        json.WriteColumn("galaxy", field.Members.Select(one => one.Galaxy));
        json.WriteColumn("group", field.GroupOf);
        json.WriteColumn("modulus", field.Members.Select(one => one.Modulus));
        json.WriteColumn("error", field.Members.Select(one => one.Error));
        json.WriteColumn("zeroPointError", field.Members.Select(one => one.ZeroPointError));
        json.WriteEndObject();
        json.WriteStartObject("groups");
        json.WriteColumn("evidence", field.Evidence);
        json.WriteColumn("flow", field.Flows);
        json.WriteEndObject();
    }

    private static FlowField ReadField(JsonField json, JsonField groups, Catalog catalog, Cosmology cosmology)
    {
        int[] galaxies = json["galaxy"].Column<int>(),
            groupOf = json["group"].Column<int>(galaxies.Length);
        double[] moduli = json["modulus"].Column<double>(galaxies.Length),
            errors = json["error"].Column<double>(galaxies.Length),
            zeroPoints = json["zeroPointError"].Column<double>(galaxies.Length);
        var members = new Member[galaxies.Length];
        int count = 0;
        for (int i = 0; i < members.Length; i++)
        {
            // Groups are numbered in the order of their first members.
            members[i] =
                (uint)groupOf[i] <= count
                && (uint)galaxies[i] < catalog.Galaxies.Count
                && FlowEstimator.RedshiftOf(catalog.Galaxies[galaxies[i]].Facts) is var (direction, velocity)
                    ? new(galaxies[i], direction, velocity, moduli[i], errors[i], zeroPoints[i])
                    : throw json.IsNot("a list of the catalog's galaxies");
            count = Math.Max(count, groupOf[i] + 1);
        }

        return new(
            cosmology,
            members,
            groupOf,
            groups["evidence"].Column<Guess>(count),
            groups["flow"].Column<Guess>(count)
        );
    }
}
