using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Gives each live resource of a program or pipeline a binding, and completes their reflection.</summary>
internal sealed class Descriptors
{
    private readonly Linkage _link;

    // The programs that the stages come from, each with the stages that it gives.
    private readonly List<(ProgramResources Resources, StageMask Stages)> _sources = [];

    public Descriptors(Linkage link)
    {
        _link = link;
        ProgramLayout layout = link.Layout;
        foreach (ShaderModule shader in link.Stages)
        {
            ProgramResources own = layout.Resources[(int)shader.Stage]!;
            if (_sources is [.., var (previous, stages)] && previous == own)
            {
                _sources[^1] = (own, stages | shader.Stage.Mask());
            }
            else
            {
                _sources.Add((own, shader.Stage.Mask()));
            }
        }

        Samplers = Bind(all => all.Samplers, (sampler, use) =>
            sampler with { Stages = use.Stages, Binding = use.Binding, Source = use.Source });
        int targets = Math.Max(layout.Fetched.Length, link.Fragment is { BlendSupport: not 0 } ? 1 : 0);
        layout.FirstTargetBinding = targets > 0 ? layout.Bindings : -1;
        layout.Bindings += targets;
        layout.ViewsFloatsAsUints = Array.Exists(link.Stages, stage => stage.ExchangesFloats);
        Images = Bind(all => all.Images, (image, use) => image with
        {
            Stages = use.Stages,
            Binding = use.Binding,
            Source = use.Source,
            IsRead = use.IsLoaded,
            IsViewedAsUint = layout.IsViewedAsUint(image.Format),
            IsWritten = use.IsWritten,
        });
        foreach (ShaderModule shader in link.Stages)
        {
            int stage = (int)shader.Stage;
            layout.WindowBindings[stage] = layout.Resources[stage]!.Windows[stage].Size > 0 ? layout.Bindings++ : -1;
        }

        UniformBlocks = Bind(all => all.UniformBlocks, Complete);
        StorageBlocks = Bind(all => all.StorageBlocks, Complete);
        CounterBuffers = Bind(all => all.CounterBuffers, (buffer, use) =>
            buffer with { Stages = use.Stages, Binding = use.Binding, Source = use.Source, IsWritten = use.IsWritten });
    }

    public List<SamplerBinding> Samplers { get; }

    public List<ImageBinding> Images { get; }

    public List<ActiveBlock> UniformBlocks { get; }

    public List<ActiveBlock> StorageBlocks { get; }

    public List<CounterBuffer> CounterBuffers { get; }

    public StageMask StagesWithSideEffects { get; private set; }

    private static ActiveBlock Complete(ActiveBlock block, Use use) =>
        block with { Stages = use.Stages, Binding = use.Binding, Source = use.Source, IsWritten = use.IsWritten };

    private List<T> Bind<T>(Func<ProgramResources, List<Resource<T>>> select, Func<T, Use, T> complete)
    {
        List<T> entries = [];
        foreach ((ProgramResources program, StageMask given) in _sources)
        {
            List<Resource<T>> resources = select(program);
            for (int i = 0; i < resources.Count; i++)
            {
                if (!_link.IsPipeline || (resources[i].Stages & given) != 0)
                {
                    var source = new ResourceSource((ShaderStage)int.TrailingZeroCount((int)given), i);
                    entries.Add(complete(resources[i].Entry, Bind(resources[i], resources[i].Stages & given, source)));
                }
            }
        }

        return entries;
    }

    private Use Bind(Resource resource, StageMask stages, ResourceSource source)
    {
        (bool isLive, bool isLoaded, StageMask writers) = (false, false, StageMask.None);
        foreach (SharedVariable shared in resource.Variables)
        {
            foreach (ShaderModule shader in _link.Stages)
            {
                if (stages.HasFlag(shader.Stage.Mask()) && shared.ByStage[(int)shader.Stage] is { IsActive: true } own)
                {
                    isLive |= _link.Layout.Live.Has(own, resource.Slot);
                    isLoaded |= own.IsLoaded;
                    writers |= own.IsAssigned ? shader.Stage.Mask() : 0;
                }
            }
        }

        if (!isLive)
        {
            return new Use(stages, Binding: -1, source, IsLoaded: false, IsWritten: false);
        }

        StagesWithSideEffects |= writers;
        int binding = _link.Layout.Descriptors[resource] = _link.Layout.Bindings++;
        return new Use(stages, binding, source, isLoaded, writers != StageMask.None);
    }

    private readonly record struct Use(
        StageMask Stages, int Binding, ResourceSource Source, bool IsLoaded, bool IsWritten);
}
