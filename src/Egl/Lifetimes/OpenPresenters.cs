using GlesOnVk.VulkanBackend.Presentation;

namespace GlesOnVk.Egl.Lifetimes;

/// <summary>The presenters, whose frames have to be seen out before the process exits.</summary>
internal sealed class OpenPresenters
{
    private readonly List<Presenter> _open = [];

    public Presenter Add(Presenter presenter)
    {
        lock (_open)
        {
            _open.Add(presenter);
        }

        return presenter;
    }

    public void Close(Presenter presenter)
    {
        lock (_open)
        {
            _open.Remove(presenter);
        }

        presenter.Dispose();
    }

    public void Drain()
    {
        lock (_open)
        {
            _open.ForEach(presenter => presenter.Drain());
        }
    }
}
