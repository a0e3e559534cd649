import { DeleteMapping, GetMapping, PathVariable, PostMapping, RestController } from '@vernal/starter-web';
import { Name } from '../api/text.js';
import { CurrentUser } from '../security/current-user.js';
import type { User } from '../users/user.js';
import { ProfileService } from './profile-service.js';
import type { Profile } from './profile.js';

@RestController('/api/profiles/{username}')
export class ProfileController {
  constructor(private readonly profiles: ProfileService) {}

  @GetMapping()
  async find(
    @PathVariable(Name) username: string,
    @CurrentUser({ optional: true }) viewer?: User,
  ): Promise<{ profile: Profile }> {
    return { profile: await this.profiles.find(username, viewer) };
  }

  @PostMapping('/follow')
  async follow(@CurrentUser() user: User, @PathVariable(Name) username: string): Promise<{ profile: Profile }> {
    return { profile: await this.profiles.follow(username, user) };
  }

  @DeleteMapping('/follow')
  async unfollow(@CurrentUser() user: User, @PathVariable(Name) username: string): Promise<{ profile: Profile }> {
    return { profile: await this.profiles.unfollow(username, user) };
  }
}
