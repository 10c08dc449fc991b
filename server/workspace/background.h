#pragma once

// How the indexer keeps out of the user's way. Each does nothing where the system lacks the means.
namespace nearmiss {

// For the calling thread and those that it starts afterwards.
void LowerThreadPriority();

// Hands back to the system what the allocator holds unused.
void ReleaseFreedMemory();

}  // namespace nearmiss
