using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>One thing that stages share by name, with each stage's declaration of it, or null.</summary>
internal sealed class SharedVariable(Variable first)
{
    public Variable First { get; } = first;

    public Variable?[] ByStage { get; } = new Variable?[ShaderStages.Count];

    public StageMask ActiveStages { get; private set; }

    /// <summary>The one that any stage gives, or -1.</summary>
    public int Location { get; private set; } = -1;

    /// <inheritdoc cref="Location"/>
    public int Binding { get; private set; } = -1;

    public void Add(ShaderStage stage, Variable variable)
    {
        ByStage[(int)stage] = variable;
        ActiveStages |= variable.IsActive ? stage.Mask() : 0;
        (Location, Binding) = (Math.Max(Location, variable.Location), Math.Max(Binding, variable.Binding));
    }

    /// <summary>The unit or binding point that one of its opaque values or elements starts with.</summary>
    public int BindingOf(int slot) => Binding < 0 ? 0 : Binding + slot;

    /// <summary>The stages in which any of these opaque values, or elements of a block, is active.</summary>
    public StageMask StagesUsingSlots(int first, int count)
    {
        StageMask stages = StageMask.None;
        for (int stage = 0; stage < ByStage.Length; stage++)
        {
            stages |= ByStage[stage]?.ActiveSlots is [_, ..] slots && slots.AsSpan(first, count).Contains(true)
                ? ((ShaderStage)stage).Mask()
                : 0;
        }

        return stages;
    }
}

/// <summary>What all steps of one link share.</summary>
internal sealed class Linkage(ShaderModule[] stages, CompilerLimits limits, LinkLog log)
{
    /// <summary>In pipeline order.</summary>
    public ShaderModule[] Stages { get; } = stages;

    public StageMask Mask { get; } = MaskOf(stages);

    public ShaderModule? Vertex => Stages[0].Stage == ShaderStage.Vertex ? Stages[0] : null;

    public ShaderModule? Fragment => Stages[^1].Stage == ShaderStage.Fragment ? Stages[^1] : null;

    /// <summary>The stage whose vertices are captured and rasterized.</summary>
    public ShaderModule? LastVertexStage { get; } = Array.FindLast(stages, stage => stage.Stage.Traits().CanBeLast);

    /// <summary>That of all stages, unless they are a pipeline's.</summary>
    public int Version => Stages[0].Version;

    /// <summary>In a pipeline, the layout of the program that each stage was linked in.</summary>
    public List<ProgramLayout>? Lenders { get; init; }

    public bool IsPipeline => Lenders is not null;

    public CompilerLimits Limits { get; } = limits;

    /// <summary>Whether it is of a binary, which an earlier release may have linked under fewer rules.</summary>
    public bool IsStored { get; init; }

    public LinkLog Log { get; } = log;

    public ProgramLayout Layout { get; } = new();

    public TypeMatcher Types { get; } = new();

    public StageMask StagesUsing(BuiltInVariable builtIn, Storage? storage = null)
    {
        StageMask mask = StageMask.None;
        foreach (ShaderModule stage in Stages)
        {
            mask |= stage.Find(builtIn, storage) is { IsActive: true } ? stage.Stage.Mask() : 0;
        }

        return mask;
    }

    /// <summary>
    /// Pairs up the stages' uniforms or blocks by name. Those that conflict are reported and left out.
    /// </summary>
    public List<SharedVariable> Gather(Storage storage, Func<Variable, Variable, string?> findConflict)
    {
        List<SharedVariable> all = [];
        Dictionary<string, SharedVariable> byName = [];
        foreach (ShaderModule stage in Stages)
        {
            foreach (Variable variable in stage.Declared(storage))
            {
                if (!byName.TryGetValue(variable.InterfaceName, out SharedVariable? shared))
                {
                    all.Add(byName[variable.InterfaceName] = shared = new SharedVariable(variable));
                }
                else if ((findConflict(shared.First, variable) ?? FindLayoutConflict(shared, variable)) is { } conflict)
                {
                    string kind = variable.IsBlock ? storage.BlockKind() : "uniform";
                    ReportMismatch(kind, shared.First, variable, conflict);
                    continue;
                }

                shared.Add(stage.Stage, variable);
            }
        }

        return all;
    }

    public void ReportMismatch(string kind, Variable first, Variable second, string difference) =>
        Log.Error($"{kind} '{first.InterfaceName}' is {Describe(first)} and {Describe(second)}: {difference}");

    public string Describe(Variable variable) =>
        Describe(Array.Find(Stages, stage => stage.Globals.Contains(variable))!, variable);

    public static string Describe(ShaderModule stage, Variable variable)
    {
        string qualifiers = (variable.IsInvariant ? "invariant " : "")
            + (variable.IsPerPatch ? "patch " : "")
            + (variable.Interpolation == Interpolation.Flat ? "flat " : "")
            + variable.Precision switch
            {
                Precision.Low => "lowp ",
                Precision.Medium => "mediump ",
                Precision.High => "highp ",
                _ => "",
            };
        (int file, int line) = stage.Source.Locate(variable.Position);
        return $"'{qualifiers}{variable.Type}' at {file}:{line} of the {stage.Stage.Name()} shader";
    }

    private static StageMask MaskOf(ShaderModule[] stages)
    {
        StageMask mask = StageMask.None;
        Array.ForEach(stages, stage => mask |= stage.Stage.Mask());
        return mask;
    }

    // A location or binding may be left out in some stages.
    private static string? FindLayoutConflict(SharedVariable shared, Variable variable) =>
        shared.Location >= 0 && variable.Location >= 0 && shared.Location != variable.Location ? "the locations differ"
        : shared.Binding >= 0 && variable.Binding >= 0 && shared.Binding != variable.Binding ? "the bindings differ"
        : null;
}
