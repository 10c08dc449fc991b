#pragma once
#include <string>
#include <string_view>

#include "server/settings/layer.h"
#include "server/settings/source_files.h"

// Which files hold settings, and in what order they count.
namespace nearmiss::settings {

// Whether a file or folder of this name may hold settings for the folder that it is in.
bool MayHoldSettings(std::string_view name);

// Whether the file, like package.json, is mostly about something else.
bool IsSharedSettingsFile(std::string_view name);

// The layers that apply in a folder.
struct LayerStack {
  Layers layers;
  bool reads_other_checkers = true;
};

LayerStack ReadUserLayers(SourceFiles& files);

// Adds the folder's own layers to `outer`, or to `user` if the folder sets `root = true`.
LayerStack ReadFolderLayers(SourceFiles& files, const std::string& folder, const LayerStack& outer,
                            const LayerStack& user);

}  // namespace nearmiss::settings
