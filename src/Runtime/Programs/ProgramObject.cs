using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>A program: what its next link will take, and what came of its last.</summary>
internal sealed class ProgramObject(NameTable<GlObject> names) : ShaderOrProgram(names)
{
    private CompilerJob<LinkResult>? _pendingLink;
    private Executable? _installed;
    private bool _isLinked;

    /// <summary>The attached shaders: at most one for each stage.</summary>
    public List<ShaderObject> Shaders { get; } = [];

    public Dictionary<string, int> AttributeBindings { get; } = [];

    public Dictionary<string, OutputPlace> OutputBindings { get; } = [];

    public string[] CapturedVaryings { get; set; } = [];

    public CaptureMode CaptureMode { get; set; }

    public bool BinaryRetrievableHint { get; set; }

    /// <summary>Whether its next link is for pipelines.</summary>
    public bool IsSeparable { get; set; }

    public bool ValidateStatus { get; set; }

    /// <summary>The log of the last link or validation. It is up to date after <see cref="Result"/>.</summary>
    public string InfoLog { get; set; } = "";

    /// <summary>The transform feedback objects that are active with this program, which forbid linking it.</summary>
    public int ActiveCaptures { get; set; }

    /// <summary>What the last successful link made, which stays in use after a failed one (section 7.3).</summary>
    public Executable? Installed => _installed;

    public override string? Label
    {
        get => base.Label;
        set
        {
            base.Label = value;
            _installed?.Variants.SetName(value);
        }
    }

    public bool IsLinkComplete => _pendingLink?.IsComplete ?? true;

    public void Link(ProgramBuilder builder)
    {
        List<CompilerJob<CompiledShader>?> compilations = Shaders.ConvertAll(shader => shader.Compilation);
        ShaderObject? uncompiled = Shaders.Find(shader => shader.Compilation is null);
        CompilerLimits limits = builder.Limits;
        var options = new LinkOptions
        {
            AttributeBindings = new Dictionary<string, int>(AttributeBindings),
            OutputBindings = new Dictionary<string, OutputPlace>(OutputBindings),
            CapturedVaryings = CapturedVaryings,
            CaptureMode = CaptureMode,
            IsSeparable = IsSeparable,
        };
        Start(builder, () => uncompiled is null
            ? Linker.Link(compilations.ConvertAll(compilation => compilation!.Result), options, limits)
            : new LinkResult($"ERROR: {uncompiled.Stage.Name()} shader {uncompiled.Name} was never compiled\n", null));
    }

    /// <summary>Links it from one shader that has no object. The shader's log goes ahead of the link's.</summary>
    public void CompileAndLink(ProgramBuilder builder, ShaderStage stage, ShaderStrings source)
    {
        CompilerLimits limits = builder.Limits;
        Start(builder, () =>
        {
            CompiledShader shader = source.Compile(stage, limits);
            LinkResult link = shader.Succeeded
                ? Linker.Link([shader], new LinkOptions { IsSeparable = true }, limits)
                : new LinkResult("", null);
            return link with { Log = shader.Log + link.Log };
        });
    }

    /// <summary>Waits for the last link, and returns what it made. Null if it failed or there was none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Executable? Result(ProgramBuilder builder)
    {
        if (_pendingLink is not null)
        {
            Adopt(builder, _pendingLink.Result);
        }

        return _isLinked ? _installed : null;
    }

    /// <summary>Makes this the outcome of the last link.</summary>
    public void Adopt(ProgramBuilder builder, LinkResult result)
    {
        if (result.Program is { } linked)
        {
            Install(builder, new Executable(Name, linked, builder.Code.Acquire(linked)));
        }

        _pendingLink = null;
        _isLinked = result.Program is not null;
        InfoLog = result.Log;
        ValidateStatus = false;
        if (result.Log.Length > 0)
        {
            builder.Report($"program {Name}", _isLinked, result.Log);
        }
    }

    protected override void Destroy()
    {
        Shaders.ForEach(shader => shader.RemoveUser());
        Shaders.Clear();
        Assign(ref _installed, null);
    }

    private void Start(ProgramBuilder builder, Func<LinkResult> link)
    {
        _pendingLink = new CompilerJob<LinkResult>(link);

        // A program in use changes the very next draw, so nothing is gained by linking it on a worker.
        if (!HasUsers)
        {
            builder.Threads.Start(_pendingLink);
        }

        if (HasUsers || IsLinkComplete)
        {
            Result(builder);
        }
    }

    private void Install(ProgramBuilder builder, Executable executable)
    {
        _installed?.Release();
        _installed = executable;
        builder.Bindings.Relinked(this);
        if (Label is not null)
        {
            executable.Variants.SetName(Label);
        }

        executable.Variants.Precompile();
    }
}
