using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;

namespace Galdist.IO.Results;

/// <summary>The content of a file that holds a consensus model, alone or as a part of a flow model.</summary>
internal sealed record SavedModel(ConsensusModel Consensus, FlowModel? Flow)
{
    public static SavedModel Read(string path) => JsonFile.Read(path, FromJson);

    private static SavedModel FromJson(string json) =>
        ModelJson.HasFormat(json, FlowJson.Format) && FlowModel.FromJson(json) is var flow
            ? new(flow.Consensus, flow)
            : new(ConsensusModel.FromJson(json), null);
}
