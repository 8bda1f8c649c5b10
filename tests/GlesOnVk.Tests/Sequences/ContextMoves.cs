using static GlesOnVk.EGLenum;

namespace GlesOnVk.Tests.Sequences;

/// <summary>Makes surfaces and contexts, and changes between them.</summary>
internal sealed unsafe class ContextMoves(Dice dice, Caller caller) : Moves(dice, caller)
{
    private static readonly string[] GeneratedKinds =
        ["VertexArrays", "TransformFeedbacks", "Queries", "Samplers", "ProgramPipelines"];

    private long _display;

    public override (int Weight, Action Move)[] All => [(1, Switch)];

    /// <summary>Makes a new context current, from any state at all.</summary>
    public void Start() => Caller.Exactly(() =>
    {
        _display = Call("eglGetPlatformDisplay", EGL_PLATFORM_SURFACELESS_MESA, 0, 0);
        Call("eglInitialize", _display);
        nint* configs = (nint*)ClientMemory.Output;
        int* count = (int*)(configs + 256);
        Call("eglGetConfigs", _display, (nint)configs, 256, (nint)count);
        Assert.NotEqual(0, *count);
        long config = configs[Dice.Below(*count)];
        Caller.Arguments.Remember("config", config);

        object[] size = [EGL_WIDTH, Dice.Of(16, 16, 33, 0), EGL_HEIGHT, 16];
        object[] binding = Dice.Percent(30)
            ? [EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGBA, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D]
            : [];
        long surface = Call("eglCreatePbufferSurface", _display, config, (object[])[.. size, .. binding, EGL_NONE]);
        object[] attributes =
            [EGL_CONTEXT_MAJOR_VERSION, Dice.Of(2, 3), EGL_CONTEXT_OPENGL_DEBUG, Dice.Below(2), EGL_NONE];
        long context = Call("eglCreateContext", _display, Dice.Of(config, 0), Any, attributes);
        Call("eglMakeCurrent", _display, surface, surface, context);
        foreach (string objects in GeneratedKinds)
        {
            Call($"glGen{objects}", 8);
        }
    });

    /// <summary>Destroys everything. The validation layer then reports each Vulkan object that was leaked.</summary>
    public void Finish() => Caller.Exactly(() =>
    {
        Call("eglMakeCurrent", _display, 0, 0, 0);
        Call("eglTerminate", _display);
    });

    private void Switch()
    {
        if (Dice.Percent(30))
        {
            Start();
        }
        else
        {
            long surface = Dice.Of(0, Caller.Arguments.Recent("surface"));
            Call("eglMakeCurrent", Any, surface, surface);
        }
    }
}
